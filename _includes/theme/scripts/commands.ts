const SHELL =
  /^(console|shell-?session|sh|bash|zsh|fish|shell|shellscript|terminal|powershell|ps1?|pwsh|cmd|bat|text|)$/i;
/** `$ `, `% `, `user@host:~$ `, `(venv) $ `, `PS C:\> ` and `C:\>`. */
const PROMPT =
  /^\s*(?:\([\w.-]+\) )?(?:(?:\[[^\]\n]*\]|[\w.-]+@[\w.:~/ -]+?)[$#%] |[$%❯](?: |$)|PS[^>\n]*> |[A-Z]:\\[^>\n]*> ?)/;
/** In a script, this starts a comment. */
const ROOT_PROMPT = /^# /;

/** Whether the shell would ask for another line. */
function goesOn(command: string): boolean {
  const [, , end] = /<<-?\s*(['"]?)(\w+)\1/.exec(command) ?? [];
  if (end) return !command.split("\n").some((line) => line.trim() === end);
  const bare = command.replace(/\\[^\n]|'[^']*'|"(?:\\[\s\S]|[^"\\])*"|(?<=^|\s)#.*/g, "");
  const count = (pattern: RegExp): number => bare.match(pattern)?.length ?? 0;
  const isOpen = count(/\b(?:do|then)$|[{(]$/gm) > count(/^\s*(?:done|fi|elif)\b|^\s*[})]/gm);
  return isOpen || /['"]|(?:[\\|`^]|&&)\s*$/.test(bare);
}

/** What a reader would type of a shell session: no prompt, and no output. Any other code is given back whole. */
export function commandsIn(code: string, language: string): string {
  const promptOf = (line: string): string | undefined =>
    (PROMPT.exec(line) ?? (/console|session/.test(language) ? ROOT_PROMPT.exec(line) : null))?.[0];
  const lines = code.split("\n");
  const first = lines.find((line) => promptOf(line) || /^\s*[^\s#]/.test(line));
  if (!SHELL.test(language) || !promptOf(first ?? "")) return code;
  const commands: string[] = [];
  for (const line of lines) {
    const [last, prompt] = [commands.at(-1), promptOf(line)];
    if (last && goesOn(last) && (!prompt || last.includes("<<")))
      commands.push(`${commands.pop()}\n${line.replace(/^> /, "")}`);
    else if (prompt) commands.push(line.slice(prompt.length));
  }
  return commands.join("\n").trimEnd();
}
