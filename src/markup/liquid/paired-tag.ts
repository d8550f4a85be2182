import { type Liquid, type Parser, Tag, type TagToken, type Template, type TopLevelToken, TypeGuards } from "liquidjs";

/** A tag with a body, and with `takesElse` a second one. */
export abstract class PairedTag extends Tag {
  readonly body: Template[] = [];
  readonly otherwise: Template[] = [];

  constructor(token: TagToken, remaining: TopLevelToken[], liquid: Liquid, parser: Parser, takesElse = false) {
    super(token, remaining, liquid);
    // `navtab` and `tab` are one tag, so either's end tag closes it.
    const end = `end${token.name.replace(/^nav/, "")}`;
    let templates = this.body;
    for (let next = remaining.shift(); next; next = remaining.shift()) {
      const name = TypeGuards.isTagToken(next) ? next.name : "";
      if (name.replace(/^endnav/, "end") === end) return;
      if (takesElse && name === "else") templates = this.otherwise;
      else templates.push(parser.parseToken(next, remaining));
    }
    throw new Error(`tag ${token.getText()} not closed`);
  }
}
