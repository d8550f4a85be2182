- code: missing-plugin
  severity: error or warning
  meaning: A Jekyll site uses a Ruby plugin, tag, filter or theme that Stemma does not have. The pages are written without it.
- code: bad-sass
  severity: error or warning
  meaning: A stylesheet does not compile, or imports a file that only its theme has.
