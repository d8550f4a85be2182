# The theme's words in Japanese, translated by a language model.

site_title: ドキュメント
skip: 本文へスキップ
menu: メニュー
home: ホーム
products: 製品
pages: ページ
more_pages: その他のページ…
breadcrumbs: パンくずリスト
outline: このページの内容
pager: 前後のページ
previous: 前へ
next: 次へ
child_pages: 目次
edit: このページを編集
last_updated: 最終更新日：
manual: PDF をダウンロード
dark_scheme: ダークテーマ

version: バージョン
guide: ガイド
audience: 対象読者
language: 言語
latest: 最新
end_of_life: サポート終了
choose_guide: ガイドを選択してください。
missing_page: お読みになっていたページは {name} にはないため、ホームページを表示しています。
banner_older: これは旧バージョン {product} {release} のドキュメントです。
banner_unreleased: "{product} {release} は未リリースのため、内容が変更される場合があります。"
banner_end_of_life: "{product} {release} のサポートは終了しました。"
banner_link: 最新バージョン（{latest}）へ移動
draft: 下書き：このページは公開サイトに含まれません。
untranslated: このページはまだ翻訳されていません。

copy_code: コードをコピー
copy_markdown: Markdown としてコピー
copied: コピーしました
copy_failed: コピーできませんでした
zoom: 画像を拡大

search: 検索
search_close: 閉じる
search_results: 検索結果
search_count: "{count} ページが見つかりました"
search_none: 「{query}」に一致する結果はありません。
search_corrected: 「{query}」に一致する結果はありません。「{correction}」の結果を表示しています。
search_stop_words: 方法 何 どこ どう どの なぜ いつ できる ですか ください について には とは
search_more: さらに表示
search_failed: 検索を読み込めませんでした。接続を確認して、もう一度お試しください。

not_found: ページが見つかりません
not_found_text: このアドレスにページはありません。移動したか、別のバージョンのページである可能性があります。
not_found_link: ホームページへ
redirect_title: リダイレクト中
redirect_link: このページは {url} に移動しました

title_note: 注記
title_tip: ヒント
title_important: 重要
title_warning: 警告
title_caution: 注意
title_danger: 危険
title_info: 情報
title_details: 詳細
title_example: 例
title_figure: 図
title_table: 表
title_appendix: 付録

badge_enterprise: エンタープライズ
badge_free: 無料
badge_new: 新機能
badge_beta: ベータ
badge_required: 必須
badge_deprecated: 非推奨

contents: 目次
release: リリース
image: 画像：
index_see: 参照
index_see_also: 関連項目
