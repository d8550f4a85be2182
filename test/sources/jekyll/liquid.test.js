import { expect, test } from "vitest";
import { builtSamples } from "./support.js";

const CONFIG = `boats:
  - { name: Tern, feet: '10', rigs: [gaff, lug] }
  - { name: Auk, feet: '9', rigs: [lug] }
  - { name: Skua }`;

/** Each result is what Jekyll 4.3 prints. */
const WAYS = [
  ["a condition stops at what it cannot read", "{% if 1 == 1 && 2 == 3 %}yes{% endif %}", "yes"],
  ["braces inside a tag are passed over", "{% assign a = 'x' %}{% assign b = {{a}} %}{{ b }}", "x"],
  ["nothing is blank", "{% if '' == blank %}yes{% else %}no{% endif %}", "no"],
  ["nil is neither less nor more", "{% if nothing < 1 or nothing >= 1 %}yes{% else %}no{% endif %}", "no"],
  ["a block of assignments prints no space", "a{% if true %} {% assign b = 1 %} {% endif %}c", "ac"],
  [
    "numbers keep their kind",
    "{{ 7 | divided_by: 2 }} {{ 7 | divided_by: 2.0 }} {{ 0.1 | plus: 0.2 }} {{ '3 knots' | times: 2 }}",
    "3 3.5 0.3 6",
  ],
  [
    "a fraction stays one",
    "{% assign a = 7 | times: 1.0 %}{% assign b = 2.0 %}{{ a }} {{ 20 | divided_by: a | round: 2 }} {{ 7 | divided_by: b }} {{ 1.5 | plus: 0.5 }} {{ 4.0 | minus: 1 }}",
    "7.0 2.86 3.5 2.0 3.0",
  ],
  ["a remainder has the divisor's sign", "{{ -7 | modulo: 3 }} {{ 183.357 | modulo: 12 }}", "2 3.357"],
  ["a backslash is a character", "{{ 'a\\nb' | size }}", "4"],
  ["a list becomes text in brackets", "{{ 'a,b' | split: ',' | append: '' }}", '["a", "b"]'],
  [
    "sort puts nil first, and numbers in quotes in order",
    "{{ site.boats | sort: 'feet' | map: 'name' | join }}",
    "Skua Auk Tern",
  ],
  ["where looks inside lists", "{{ site.boats | where: 'rigs', 'gaff' | map: 'name' | join }}", "Tern"],
  ["map and uniq flatten", "{{ site.boats | map: 'rigs' | compact | uniq | join }}", "gaff lug"],
  [
    "groups keep their order",
    "{% assign all = site.boats | group_by_exp: 'b', 'b.name | size' %}{% for g in all %}{{ g.name }}:{{ g.size }} {% endfor %}",
    "4:2 3:1",
  ],
  [
    "a map loops in its written order",
    "{% for pair in site.data.years %}{{ pair[0] }}{{ pair[1] }} {% endfor %}",
    "2021a 1999b",
  ],
  [
    "dates",
    "{{ '2021-03-02' | date_to_long_string: 'ordinal', 'US' }} {{ 'soon' | date: '%Y' }}",
    "March 2nd, 2021 soon",
  ],
  [
    "text filters",
    "{{ 'A \"b\" -- c' | smartify }} {{ 'Å b_c' | slugify }} {{ '<\">' | escape }}",
    "A “b” – c å-b-c &lt;&quot;&gt;",
  ],
];

const printed = await builtSamples(
  WAYS.map(([, liquid]) => liquid),
  "html",
  CONFIG,
  { "_data/years.yml": "2021: a\n1999: b" },
);

test.each(WAYS)("as in Ruby: %s", (_, liquid, result) => expect(printed(liquid)).toBe(result));
