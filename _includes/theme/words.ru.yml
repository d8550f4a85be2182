# The theme's words in Russian, translated by a language model.

site_title: Документация
skip: Перейти к содержимому
menu: Меню
home: Главная
products: Продукты
pages: Страницы
more_pages: Другие страницы…
breadcrumbs: Навигационная цепочка
outline: На этой странице
pager: Предыдущая и следующая страницы
previous: Назад
next: Далее
child_pages: Оглавление
edit: Редактировать страницу
last_updated: "Последнее обновление:"
manual: Скачать PDF
dark_scheme: Тёмная тема

version: Версия
guide: Руководство
audience: Аудитория
language: Язык
latest: последняя
end_of_life: не поддерживается
choose_guide: Выберите руководство.
missing_page: Страницы, которую вы читали, нет в {name}, поэтому открыта главная страница.
banner_older: Вы читаете о {product} {release}. Это не последняя версия.
banner_unreleased: Версия {product} {release} ещё не выпущена, и эти страницы могут измениться.
banner_end_of_life: Поддержка {product} {release} прекращена.
banner_link: Перейти к последней версии ({latest}).
draft: "Черновик: эта страница не публикуется на сайте."
untranslated: Эта страница ещё не переведена.

copy_code: Копировать код
copy_markdown: Копировать как Markdown
copied: Скопировано
copy_failed: Не удалось скопировать
zoom: Увеличить изображение

search: Поиск
search_close: Закрыть
search_results: Результаты поиска
search_count: "Найдено страниц: {count}"
search_none: По запросу «{query}» ничего не найдено.
search_corrected: По запросу «{query}» ничего не найдено. Показаны результаты для «{correction}».
search_stop_words: а в где для и из или к как какие какой когда ли мне мой можно на о от по почему с такое у что это я
search_more: Показать ещё
search_failed: Не удалось загрузить поиск. Проверьте подключение и повторите попытку.

not_found: Страница не найдена
not_found_text: По этому адресу нет страницы. Возможно, она перемещена или относится к другой версии.
not_found_link: На главную
redirect_title: Перенаправление
redirect_link: Эта страница теперь находится по адресу {url}

title_note: Примечание
title_tip: Совет
title_important: Важно
title_warning: Предупреждение
title_caution: Осторожно
title_danger: Опасно
title_info: Информация
title_details: Подробности
title_example: Пример
title_figure: Рисунок
title_table: Таблица
title_appendix: Приложение

badge_enterprise: Enterprise
badge_free: Бесплатно
badge_new: Новое
badge_beta: Бета
badge_required: Обязательно
badge_deprecated: Устарело

contents: Содержание
release: Версия
image: "Изображение:"
index_see: см.
index_see_also: см. также
