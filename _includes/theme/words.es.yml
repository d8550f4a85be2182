# The theme's words in Spanish, translated by a language model.

site_title: Documentación
skip: Saltar al contenido
menu: Menú
home: Inicio
products: Productos
pages: Páginas
more_pages: Más páginas…
breadcrumbs: Ruta de navegación
outline: En esta página
pager: Página anterior y siguiente
previous: Anterior
next: Siguiente
child_pages: Tabla de contenido
edit: Editar esta página
last_updated: "Última actualización:"
manual: Descargar PDF
dark_scheme: Tema oscuro

version: Versión
guide: Guía
audience: Público
language: Idioma
latest: última
end_of_life: sin soporte
choose_guide: Elige una guía.
missing_page: La página que leías no existe en {name}, así que estás en su página de inicio.
banner_older: Estás leyendo sobre {product} {release}, una versión anterior.
banner_unreleased: "{product} {release} aún no se ha publicado y estas páginas pueden cambiar."
banner_end_of_life: "{product} {release} ha llegado al fin de su vida útil."
banner_link: Ir a la última versión ({latest}).
draft: "Borrador: esta página no se incluye en el sitio publicado."
untranslated: Esta página aún no está traducida.

copy_code: Copiar código
copy_markdown: Copiar como Markdown
copied: Copiado
copy_failed: No se pudo copiar
zoom: Ampliar la imagen

search: Buscar
search_close: Cerrar
search_results: Resultados de búsqueda
search_count: "Páginas encontradas: {count}"
search_none: No hay resultados para «{query}».
search_corrected: No hay resultados para «{query}». Se muestran los de «{correction}».
search_stop_words: a al como cómo con cuál cuándo de del dónde el en es la las lo los me mi mis o para por puedo que qué se son su un una y
search_more: Mostrar más resultados
search_failed: No se pudo cargar la búsqueda. Comprueba la conexión e inténtalo de nuevo.

not_found: Página no encontrada
not_found_text: No hay ninguna página en esta dirección. Puede que se haya movido o que pertenezca a otra versión.
not_found_link: Ir a la página de inicio
redirect_title: Redirigiendo
redirect_link: Esta página está ahora en {url}

title_note: Nota
title_tip: Consejo
title_important: Importante
title_warning: Advertencia
title_caution: Precaución
title_danger: Peligro
title_info: Información
title_details: Detalles
title_example: Ejemplo
title_figure: Figura
title_table: Tabla
title_appendix: Apéndice

badge_enterprise: Empresa
badge_free: Gratis
badge_new: Nuevo
badge_beta: Beta
badge_required: Obligatorio
badge_deprecated: Obsoleto

contents: Contenido
release: Versión
image: "Imagen:"
index_see: véase
index_see_also: véase también
