<?xml version="1.0" encoding="utf-8"?>
{%- assign entries = site[page.feed.collection] | where_exp: "entry", "entry.draft != true or site.show_drafts" %}
{%- if page.feed.category %}{% assign entries = entries | where: "categories", page.feed.category %}{% endif %}
{%- if page.feed.tag %}{% assign entries = entries | where: "tags", page.feed.tag %}{% endif %}
{%- assign entries = entries | sort: "date" | reverse %}
{%- assign most = site.feed.posts_limit | default: 10 %}
<feed xmlns="http://www.w3.org/2005/Atom"{% if site.lang %} xml:lang="{{ site.lang | escape }}"{% endif %}>
<id>{{ page.url | absolute_url | escape }}</id>
<title>{{ site.title | default: site.name | escape }}{% if page.feed.collection != "posts" %} | {{ page.feed.collection | capitalize | escape }}{% endif %}{% if page.feed.category %} | {{ page.feed.category | capitalize | escape }}{% endif %}</title>
{%- if site.description %}
<subtitle>{{ site.description | escape }}</subtitle>
{%- endif %}
<link rel="self" type="application/atom+xml" href="{{ page.url | absolute_url | escape }}"/>
<link rel="alternate" type="text/html" href="{{ "/" | absolute_url | escape }}"/>
<updated>{% if entries.first.date %}{{ entries.first.date | date_to_xmlschema }}{% else %}{{ site.time | date_to_xmlschema }}{% endif %}</updated>
<author><name>{{ site.author.name | default: site.author | default: site.title | escape }}</name></author>
{%- for entry in entries limit: most %}
{%- assign author = entry.author | default: entry.authors.first %}
{%- assign author = site.data.authors[author] | default: author %}
{%- assign date = entry.date | default: site.time %}
{%- assign summary = entry.description | default: entry.excerpt | strip_html | normalize_whitespace %}
{%- assign image = entry.image.path | default: entry.image %}
<entry>
<id>{{ entry.id | absolute_url | escape }}</id>
<title type="html">{{ entry.title | smartify | strip_html | normalize_whitespace | escape }}</title>
<link rel="alternate" type="text/html" href="{{ entry.url | absolute_url | escape }}"/>
<published>{{ date | date_to_xmlschema }}</published>
<updated>{{ entry.last_modified_at | default: date | date_to_xmlschema }}</updated>
{%- if author %}
<author><name>{{ author.name | default: author | escape }}</name></author>
{%- endif %}
{%- assign terms = entry.categories | concat: entry.tags %}
{%- for term in terms %}
<category term="{{ term | escape }}"/>
{%- endfor %}
{%- if summary != "" %}
<summary type="html">{{ summary | escape }}</summary>
{%- endif %}
{%- unless entry.feed.excerpt_only or site.feed.excerpt_only %}
<content type="html" xml:base="{{ entry.url | absolute_url | escape }}">{{ entry.content | strip | escape }}</content>
{%- endunless %}
{%- if image %}
<thumbnail xmlns="http://search.yahoo.com/mrss/" url="{{ image | absolute_url | escape }}"/>
{%- endif %}
</entry>
{%- endfor %}
</feed>
