# The theme's words in Italian, translated by a language model.

site_title: Documentazione
skip: Vai al contenuto
menu: Menu
home: Home
products: Prodotti
pages: Pagine
more_pages: Altre pagine…
breadcrumbs: Percorso di navigazione
outline: In questa pagina
pager: Pagina precedente e successiva
previous: Precedente
next: Successiva
child_pages: Indice
edit: Modifica questa pagina
last_updated: "Ultimo aggiornamento:"
manual: Scarica il PDF
dark_scheme: Tema scuro

version: Versione
guide: Guida
audience: Destinatari
language: Lingua
latest: ultima
end_of_life: non più supportata
choose_guide: Scegli una guida.
missing_page: La pagina che stavi leggendo non esiste in {name}, quindi sei nella sua pagina iniziale.
banner_older: Stai leggendo di {product} {release}, una versione precedente.
banner_unreleased: "{product} {release} non è ancora disponibile e queste pagine possono cambiare."
banner_end_of_life: "{product} {release} ha raggiunto la fine del supporto."
banner_link: Vai all’ultima versione ({latest}).
draft: "Bozza: questa pagina è esclusa dal sito pubblicato."
untranslated: Questa pagina non è ancora stata tradotta.

copy_code: Copia il codice
copy_markdown: Copia come Markdown
copied: Copiato
copy_failed: Impossibile copiare
zoom: Ingrandisci l’immagine

search: Cerca
search_close: Chiudi
search_results: Risultati della ricerca
search_count: "Pagine trovate: {count}"
search_none: Nessun risultato per «{query}».
search_corrected: Nessun risultato per «{query}». Ecco i risultati per «{correction}».
search_stop_words: a al che come con cosa da del della di dove e è gli i il in io l la le lo mia mio o per perché posso quale quando si sono su un una
search_more: Mostra altri risultati
search_failed: Impossibile caricare la ricerca. Controlla la connessione e riprova.

not_found: Pagina non trovata
not_found_text: Non c’è nessuna pagina a questo indirizzo. Potrebbe essere stata spostata o appartenere a un’altra versione.
not_found_link: Vai alla pagina iniziale
redirect_title: Reindirizzamento
redirect_link: Questa pagina ora si trova in {url}

title_note: Nota
title_tip: Suggerimento
title_important: Importante
title_warning: Avvertenza
title_caution: Attenzione
title_danger: Pericolo
title_info: Informazione
title_details: Dettagli
title_example: Esempio
title_figure: Figura
title_table: Tabella
title_appendix: Appendice

badge_enterprise: Enterprise
badge_free: Gratuito
badge_new: Nuovo
badge_beta: Beta
badge_required: Obbligatorio
badge_deprecated: Deprecato

contents: Sommario
release: Versione
image: "Immagine:"
index_see: vedi
index_see_also: vedi anche
