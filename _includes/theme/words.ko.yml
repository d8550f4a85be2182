# The theme's words in Korean, translated by a language model.

site_title: 문서
skip: 본문으로 건너뛰기
menu: 메뉴
home: 홈
products: 제품
pages: 페이지
more_pages: 더 많은 페이지…
breadcrumbs: 이동 경로
outline: 이 페이지의 내용
pager: 이전 및 다음 페이지
previous: 이전
next: 다음
child_pages: 목차
edit: 이 페이지 편집
last_updated: "마지막 업데이트:"
manual: PDF 다운로드
dark_scheme: 어두운 테마

version: 버전
guide: 가이드
audience: 대상 독자
language: 언어
latest: 최신
end_of_life: 지원 종료
choose_guide: 가이드를 선택하세요.
missing_page: 읽고 있던 페이지가 {name}에 없어 홈 페이지로 이동했습니다.
banner_older: 이전 버전인 {product} {release}의 문서입니다.
banner_unreleased: "{product} {release} 버전은 아직 출시되지 않았으며 내용이 바뀔 수 있습니다."
banner_end_of_life: "{product} {release} 버전은 지원이 종료되었습니다."
banner_link: 최신 버전({latest})으로 이동
draft: "초안: 이 페이지는 게시된 사이트에 포함되지 않습니다."
untranslated: 이 페이지는 아직 번역되지 않았습니다.

copy_code: 코드 복사
copy_markdown: Markdown으로 복사
copied: 복사됨
copy_failed: 복사하지 못했습니다
zoom: 이미지 확대

search: 검색
search_close: 닫기
search_results: 검색 결과
search_count: "찾은 페이지: {count}"
search_none: “{query}”에 대한 결과가 없습니다.
search_corrected: “{query}”에 대한 결과가 없습니다. “{correction}”의 결과를 표시합니다.
search_stop_words: 방법 어떻게 무엇 어디 왜 및 또는 그 이 수 있나요 하나요
search_more: 결과 더 보기
search_failed: 검색을 불러오지 못했습니다. 연결을 확인하고 다시 시도하세요.

not_found: 페이지를 찾을 수 없습니다
not_found_text: 이 주소에는 페이지가 없습니다. 이동되었거나 다른 버전의 페이지일 수 있습니다.
not_found_link: 홈 페이지로 이동
redirect_title: 이동 중
redirect_link: "이 페이지의 새 주소: {url}"

title_note: 참고
title_tip: 팁
title_important: 중요
title_warning: 경고
title_caution: 주의
title_danger: 위험
title_info: 정보
title_details: 세부 정보
title_example: 예
title_figure: 그림
title_table: 표
title_appendix: 부록

badge_enterprise: 엔터프라이즈
badge_free: 무료
badge_new: 신규
badge_beta: 베타
badge_required: 필수
badge_deprecated: 지원 중단

contents: 목차
release: 릴리스
image: "이미지:"
index_see: 참조
index_see_also: 함께 보기
