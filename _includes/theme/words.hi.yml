# The theme's words in Hindi, translated by a language model.

site_title: दस्तावेज़
skip: सामग्री पर जाएँ
menu: मेन्यू
home: होम
products: उत्पाद
pages: पेज
more_pages: और पेज…
breadcrumbs: नेविगेशन पथ
outline: इस पेज पर
pager: पिछला और अगला पेज
previous: पिछला
next: अगला
child_pages: विषय सूची
edit: इस पेज में बदलाव करें
last_updated: "आखिरी अपडेट:"
manual: PDF डाउनलोड करें
dark_scheme: गहरी थीम

version: संस्करण
guide: गाइड
audience: पाठक
language: भाषा
latest: नवीनतम
end_of_life: समर्थन समाप्त
choose_guide: कोई गाइड चुनें।
missing_page: आप जो पेज पढ़ रहे थे वह {name} में नहीं है, इसलिए आप उसके होम पेज पर हैं।
banner_older: आप {product} {release} के बारे में पढ़ रहे हैं, जो एक पुराना संस्करण है।
banner_unreleased: "{product} {release} अभी रिलीज़ नहीं हुआ है, और ये पेज बदल सकते हैं।"
banner_end_of_life: "{product} {release} का समर्थन समाप्त हो चुका है।"
banner_link: नवीनतम संस्करण ({latest}) पर जाएँ।
draft: "ड्राफ़्ट: यह पेज प्रकाशित साइट में शामिल नहीं है।"
untranslated: इस पेज का अभी अनुवाद नहीं हुआ है।

copy_code: कोड कॉपी करें
copy_markdown: Markdown के रूप में कॉपी करें
copied: कॉपी हो गया
copy_failed: कॉपी नहीं हो सका
zoom: चित्र बड़ा करें

search: खोजें
search_close: बंद करें
search_results: खोज के नतीजे
search_count: "मिले पेज: {count}"
search_none: “{query}” के लिए कोई नतीजा नहीं मिला।
search_corrected: “{query}” के लिए कोई नतीजा नहीं मिला। “{correction}” के नतीजे दिखाए जा रहे हैं।
search_stop_words: और का कि की के को कब कहाँ कैसे क्या क्यों पर में मैं या से है हैं करें
search_more: और नतीजे दिखाएँ
search_failed: खोज लोड नहीं हो सकी। अपना कनेक्शन जाँचें और फिर से कोशिश करें।

not_found: पेज नहीं मिला
not_found_text: इस पते पर कोई पेज नहीं है। हो सकता है कि उसकी जगह बदल गई हो या वह किसी दूसरे संस्करण का हो।
not_found_link: होम पेज पर जाएँ
redirect_title: रीडायरेक्ट किया जा रहा है
redirect_link: यह पेज अब {url} पर है

title_note: नोट
title_tip: सुझाव
title_important: महत्वपूर्ण
title_warning: चेतावनी
title_caution: सावधानी
title_danger: खतरा
title_info: जानकारी
title_details: विवरण
title_example: उदाहरण
title_figure: चित्र
title_table: तालिका
title_appendix: परिशिष्ट

badge_enterprise: एंटरप्राइज़
badge_free: मुफ़्त
badge_new: नया
badge_beta: बीटा
badge_required: आवश्यक
badge_deprecated: अप्रचलित

contents: विषय सूची
release: रिलीज़
image: "चित्र:"
index_see: देखें
index_see_also: यह भी देखें
