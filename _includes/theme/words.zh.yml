# The theme's words in Simplified Chinese, translated by a language model.

site_title: 文档
skip: 跳到正文
menu: 菜单
home: 首页
products: 产品
pages: 页面
more_pages: 更多页面…
breadcrumbs: 面包屑导航
outline: 本页内容
pager: 上一页和下一页
previous: 上一页
next: 下一页
child_pages: 目录
edit: 编辑此页
last_updated: 最后更新：
manual: 下载 PDF
dark_scheme: 深色主题

version: 版本
guide: 指南
audience: 读者
language: 语言
latest: 最新
end_of_life: 已停止支持
choose_guide: 请选择一份指南。
missing_page: "{name} 中没有您刚才阅读的页面，因此已转到其首页。"
banner_older: 您正在阅读旧版本 {product} {release} 的文档。
banner_unreleased: "{product} {release} 尚未发布，这些页面仍可能更改。"
banner_end_of_life: "{product} {release} 已停止支持。"
banner_link: 前往最新版本（{latest}）。
draft: 草稿：此页面不会出现在发布的网站中。
untranslated: 此页面尚未翻译。

copy_code: 复制代码
copy_markdown: 复制为 Markdown
copied: 已复制
copy_failed: 无法复制
zoom: 放大图片

search: 搜索
search_close: 关闭
search_results: 搜索结果
search_count: 找到 {count} 个页面
search_none: 没有找到“{query}”的结果。
search_corrected: 没有找到“{query}”的结果。以下是“{correction}”的结果。
search_stop_words: 的 了 是 在 和 与 或 我 如何 怎么 怎样 什么 为什么 哪里 吗 呢 可以 要 把
search_more: 显示更多结果
search_failed: 无法加载搜索。请检查网络连接后重试。

not_found: 找不到页面
not_found_text: 此地址没有页面。它可能已移动，或属于其他版本。
not_found_link: 返回首页
redirect_title: 正在跳转
redirect_link: 此页面已移至 {url}

title_note: 注意
title_tip: 提示
title_important: 重要
title_warning: 警告
title_caution: 小心
title_danger: 危险
title_info: 信息
title_details: 详情
title_example: 示例
title_figure: 图
title_table: 表
title_appendix: 附录

badge_enterprise: 企业版
badge_free: 免费
badge_new: 新
badge_beta: 测试版
badge_required: 必填
badge_deprecated: 已弃用

contents: 目录
release: 版本
image: 图片：
index_see: 见
index_see_also: 另见
