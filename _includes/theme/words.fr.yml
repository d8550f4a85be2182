# The theme's words in French, translated by a language model.

site_title: Documentation
skip: Aller au contenu
menu: Menu
home: Accueil
products: Produits
pages: Pages
more_pages: Autres pages…
breadcrumbs: Fil d’Ariane
outline: Sur cette page
pager: Pages précédente et suivante
previous: Précédent
next: Suivant
child_pages: Table des matières
edit: Modifier cette page
last_updated: "Dernière mise à jour :"
manual: Télécharger le PDF
dark_scheme: Thème sombre

version: Version
guide: Guide
audience: Public
language: Langue
latest: dernière
end_of_life: fin de vie
choose_guide: Choisissez un guide.
missing_page: La page que vous lisiez n’existe pas dans {name}. Voici sa page d’accueil.
banner_older: Vous consultez {product} {release}, une ancienne version.
banner_unreleased: "{product} {release} n’est pas encore disponible, et ces pages peuvent changer."
banner_end_of_life: "{product} {release} est en fin de vie."
banner_link: Aller à la dernière version ({latest}).
draft: "Brouillon : cette page ne figure pas sur le site publié."
untranslated: Cette page n’est pas encore traduite.

copy_code: Copier le code
copy_markdown: Copier en Markdown
copied: Copié
copy_failed: Copie impossible
zoom: Agrandir l’image

search: Rechercher
search_close: Fermer
search_results: Résultats de recherche
search_count: "Pages trouvées : {count}"
search_none: Aucun résultat pour « {query} ».
search_corrected: Aucun résultat pour « {query} ». Voici les résultats pour « {correction} ».
search_stop_words: à au aux avec ce ces comment d dans de des du en est et il je l la le les ma mes mon ou où par peut pour pourquoi puis qu quand que quel quelle qui se sont sur un une
search_more: Afficher plus de résultats
search_failed: Impossible de charger la recherche. Vérifiez votre connexion, puis réessayez.

not_found: Page introuvable
not_found_text: Il n’y a pas de page à cette adresse. Elle a peut-être été déplacée, ou appartient à une autre version.
not_found_link: Aller à l’accueil
redirect_title: Redirection
redirect_link: Cette page se trouve maintenant à l’adresse {url}

title_note: Remarque
title_tip: Astuce
title_important: Important
title_warning: Avertissement
title_caution: Attention
title_danger: Danger
title_info: Information
title_details: Détails
title_example: Exemple
title_figure: Figure
title_table: Tableau
title_appendix: Annexe

badge_enterprise: Entreprise
badge_free: Gratuit
badge_new: Nouveau
badge_beta: Bêta
badge_required: Obligatoire
badge_deprecated: Obsolète

contents: Sommaire
release: Version
image: "Image :"
index_see: voir
index_see_also: voir aussi
