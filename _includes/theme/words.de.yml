# The theme's words in German, translated by a language model.

site_title: Dokumentation
skip: Zum Inhalt springen
menu: Menü
home: Startseite
products: Produkte
pages: Seiten
more_pages: Weitere Seiten …
breadcrumbs: Navigationspfad
outline: Auf dieser Seite
pager: Vorherige und nächste Seite
previous: Zurück
next: Weiter
child_pages: Inhaltsverzeichnis
edit: Seite bearbeiten
last_updated: "Zuletzt aktualisiert:"
manual: PDF herunterladen
dark_scheme: Dunkles Design

version: Version
guide: Handbuch
audience: Zielgruppe
language: Sprache
latest: aktuell
end_of_life: nicht mehr unterstützt
choose_guide: Wählen Sie ein Handbuch.
missing_page: Die Seite, die Sie gelesen haben, gibt es in {name} nicht. Sie sind daher auf der Startseite.
banner_older: Sie lesen über {product} {release}, eine ältere Version.
banner_unreleased: "{product} {release} ist noch nicht veröffentlicht. Diese Seiten können sich noch ändern."
banner_end_of_life: "{product} {release} wird nicht mehr unterstützt."
banner_link: Zur aktuellen Version ({latest}).
draft: "Entwurf: Diese Seite wird nicht veröffentlicht."
untranslated: Diese Seite ist noch nicht übersetzt.

copy_code: Code kopieren
copy_markdown: Als Markdown kopieren
copied: Kopiert
copy_failed: Kopieren fehlgeschlagen
zoom: Bild vergrößern

search: Suchen
search_close: Schließen
search_results: Suchergebnisse
search_count: "Gefundene Seiten: {count}"
search_none: Keine Ergebnisse für „{query}“.
search_corrected: Keine Ergebnisse für „{query}“. Stattdessen Ergebnisse für „{correction}“.
search_stop_words: als am an auf aus bei bin das dem den der des die ein eine einem einen einer es für ich im in ist kann man mein meine mit nach oder sich sie sind um und von warum was welche wenn wer wie wir wird wo zu zum zur
search_more: Weitere Ergebnisse anzeigen
search_failed: Die Suche konnte nicht geladen werden. Prüfen Sie Ihre Verbindung und versuchen Sie es erneut.

not_found: Seite nicht gefunden
not_found_text: Unter dieser Adresse gibt es keine Seite. Vielleicht wurde sie verschoben oder gehört zu einer anderen Version.
not_found_link: Zur Startseite
redirect_title: Weiterleitung
redirect_link: Diese Seite ist jetzt unter {url} zu finden

title_note: Hinweis
title_tip: Tipp
title_important: Wichtig
title_warning: Warnung
title_caution: Vorsicht
title_danger: Gefahr
title_info: Info
title_details: Details
title_example: Beispiel
title_figure: Abbildung
title_table: Tabelle
title_appendix: Anhang

badge_enterprise: Enterprise
badge_free: Kostenlos
badge_new: Neu
badge_beta: Beta
badge_required: Erforderlich
badge_deprecated: Veraltet

contents: Inhalt
release: Version
image: "Bild:"
index_see: siehe
index_see_also: siehe auch
