# The theme's words in Arabic, translated by a language model.

site_title: التوثيق
skip: انتقل إلى المحتوى
menu: القائمة
home: الرئيسية
products: المنتجات
pages: الصفحات
more_pages: صفحات أخرى…
breadcrumbs: مسار التنقل
outline: في هذه الصفحة
pager: الصفحتان السابقة والتالية
previous: السابق
next: التالي
child_pages: جدول المحتويات
edit: عدّل هذه الصفحة
last_updated: "آخر تحديث:"
manual: تنزيل PDF
dark_scheme: المظهر الداكن

version: الإصدار
guide: الدليل
audience: الجمهور
language: اللغة
latest: الأحدث
end_of_life: انتهى دعمه
choose_guide: اختر دليلًا.
missing_page: الصفحة التي كنت تقرؤها غير موجودة في {name}، لذلك أنت في صفحته الرئيسية.
banner_older: أنت تقرأ عن {product} {release}، وهو إصدار أقدم.
banner_unreleased: لم يصدر {product} {release} بعد، وقد تتغير هذه الصفحات.
banner_end_of_life: انتهى دعم {product} {release}.
banner_link: انتقل إلى أحدث إصدار ({latest}).
draft: "مسودة: هذه الصفحة لا تظهر في الموقع المنشور."
untranslated: لم تُترجم هذه الصفحة بعد.

copy_code: نسخ الشيفرة
copy_markdown: نسخ بصيغة Markdown
copied: تم النسخ
copy_failed: تعذّر النسخ
zoom: تكبير الصورة

search: بحث
search_close: إغلاق
search_results: نتائج البحث
search_count: "عدد الصفحات: {count}"
search_none: لا توجد نتائج لـ «{query}».
search_corrected: لا توجد نتائج لـ «{query}». هذه نتائج «{correction}».
search_stop_words: أن أو أين إلى التي الذي على عن في كيف لماذا ما ماذا متى مع من هل هو هي و يمكن يمكنني
search_more: عرض مزيد من النتائج
search_failed: تعذّر تحميل البحث. تحقق من اتصالك وحاول مرة أخرى.

not_found: الصفحة غير موجودة
not_found_text: لا توجد صفحة في هذا العنوان. ربما نُقلت أو تخص إصدارًا آخر.
not_found_link: انتقل إلى الصفحة الرئيسية
redirect_title: جارٍ إعادة التوجيه
redirect_link: هذه الصفحة موجودة الآن في {url}

title_note: ملاحظة
title_tip: تلميح
title_important: مهم
title_warning: تحذير
title_caution: تنبيه
title_danger: خطر
title_info: معلومة
title_details: التفاصيل
title_example: مثال
title_figure: الشكل
title_table: الجدول
title_appendix: الملحق

badge_enterprise: للمؤسسات
badge_free: مجاني
badge_new: جديد
badge_beta: تجريبي
badge_required: مطلوب
badge_deprecated: مهمل

contents: المحتويات
release: الإصدار
image: "صورة:"
index_see: انظر
index_see_also: انظر أيضًا
