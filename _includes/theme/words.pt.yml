# The theme's words in Portuguese, translated by a language model.

site_title: Documentação
skip: Ir para o conteúdo
menu: Menu
home: Início
products: Produtos
pages: Páginas
more_pages: Mais páginas…
breadcrumbs: Caminho de navegação
outline: Nesta página
pager: Página anterior e próxima
previous: Anterior
next: Próxima
child_pages: Índice
edit: Editar esta página
last_updated: "Última atualização:"
manual: Baixar PDF
dark_scheme: Tema escuro

version: Versão
guide: Guia
audience: Público
language: Idioma
latest: mais recente
end_of_life: sem suporte
choose_guide: Escolha um guia.
missing_page: A página que você estava lendo não existe em {name}, por isso você está na página inicial.
banner_older: Você está lendo sobre {product} {release}, uma versão anterior.
banner_unreleased: "{product} {release} ainda não foi lançado, e estas páginas podem mudar."
banner_end_of_life: "{product} {release} chegou ao fim da vida útil."
banner_link: Ir para a versão mais recente ({latest}).
draft: "Rascunho: esta página não faz parte do site publicado."
untranslated: Esta página ainda não foi traduzida.

copy_code: Copiar código
copy_markdown: Copiar como Markdown
copied: Copiado
copy_failed: Não foi possível copiar
zoom: Ampliar a imagem

search: Pesquisar
search_close: Fechar
search_results: Resultados da pesquisa
search_count: "Páginas encontradas: {count}"
search_none: Nenhum resultado para “{query}”.
search_corrected: Nenhum resultado para “{query}”. Mostrando resultados para “{correction}”.
search_stop_words: a ao as com como da das de do dos e é em eu meu minha na no o onde os ou para por posso qual quando que se são um uma
search_more: Mostrar mais resultados
search_failed: Não foi possível carregar a pesquisa. Verifique sua conexão e tente novamente.

not_found: Página não encontrada
not_found_text: Não há nenhuma página neste endereço. Ela pode ter sido movida ou pertencer a outra versão.
not_found_link: Ir para a página inicial
redirect_title: Redirecionando
redirect_link: Esta página agora está em {url}

title_note: Nota
title_tip: Dica
title_important: Importante
title_warning: Aviso
title_caution: Cuidado
title_danger: Perigo
title_info: Informação
title_details: Detalhes
title_example: Exemplo
title_figure: Figura
title_table: Tabela
title_appendix: Apêndice

badge_enterprise: Empresarial
badge_free: Grátis
badge_new: Novo
badge_beta: Beta
badge_required: Obrigatório
badge_deprecated: Obsoleto

contents: Sumário
release: Versão
image: "Imagem:"
index_see: ver
index_see_also: ver também
