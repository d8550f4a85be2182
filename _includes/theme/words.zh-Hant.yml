# The theme's words in Traditional Chinese, translated by a language model.

site_title: 文件
skip: 跳至內容
menu: 選單
home: 首頁
products: 產品
pages: 頁面
more_pages: 更多頁面…
breadcrumbs: 導覽路徑
outline: 本頁內容
pager: 上一頁與下一頁
previous: 上一頁
next: 下一頁
child_pages: 目錄
edit: 編輯此頁
last_updated: 最後更新：
manual: 下載 PDF
dark_scheme: 深色主題

version: 版本
guide: 指南
audience: 讀者
language: 語言
latest: 最新
end_of_life: 已終止支援
choose_guide: 請選擇一份指南。
missing_page: "{name} 中沒有您剛才閱讀的頁面，因此已前往其首頁。"
banner_older: 您正在閱讀舊版本 {product} {release} 的文件。
banner_unreleased: "{product} {release} 尚未發布，這些頁面仍可能變更。"
banner_end_of_life: "{product} {release} 已終止支援。"
banner_link: 前往最新版本（{latest}）。
draft: 草稿：此頁面不會出現在發布的網站中。
untranslated: 此頁面尚未翻譯。

copy_code: 複製程式碼
copy_markdown: 複製為 Markdown
copied: 已複製
copy_failed: 無法複製
zoom: 放大圖片

search: 搜尋
search_close: 關閉
search_results: 搜尋結果
search_count: 找到 {count} 個頁面
search_none: 找不到「{query}」的結果。
search_corrected: 找不到「{query}」的結果。以下是「{correction}」的結果。
search_stop_words: 的 了 是 在 和 與 或 我 如何 怎麼 怎樣 什麼 為什麼 哪裡 嗎 呢 可以 要 把
search_more: 顯示更多結果
search_failed: 無法載入搜尋。請檢查網路連線後再試一次。

not_found: 找不到頁面
not_found_text: 此網址沒有頁面。它可能已移動，或屬於其他版本。
not_found_link: 返回首頁
redirect_title: 正在重新導向
redirect_link: 此頁面已移至 {url}

title_note: 注意
title_tip: 提示
title_important: 重要
title_warning: 警告
title_caution: 小心
title_danger: 危險
title_info: 資訊
title_details: 詳細資料
title_example: 範例
title_figure: 圖
title_table: 表
title_appendix: 附錄

badge_enterprise: 企業版
badge_free: 免費
badge_new: 新
badge_beta: 測試版
badge_required: 必填
badge_deprecated: 已棄用

contents: 目錄
release: 版本
image: 圖片：
index_see: 見
index_see_also: 另見
