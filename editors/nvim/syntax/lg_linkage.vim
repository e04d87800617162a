if exists("b:current_syntax")
  finish
endif

syntax match lgLinkageHeading /\%1l^[^(]*/
syntax match lgLinkageKeys /\%1l(.*)$/
syntax match lgLinkageViolation /\%2l^It breaks a rule: .*/
syntax match lgLinkageUnlinked /\%>2l\(^\| \)\@1<=\[\S\+\]/
syntax match lgLinkageLinks /^ *[-+|<>].*[-+|<>]$/ contains=lgLinkageLabel
syntax match lgLinkageLabel /\u[[:alnum:]*_]*/ contained
syntax match lgLinkageMark /^ *^\+$/

highlight default link lgLinkageHeading Title
highlight default link lgLinkageKeys Comment
highlight default link lgLinkageViolation DiagnosticWarn
highlight default link lgLinkageUnlinked DiagnosticError
highlight default link lgLinkageLinks Comment
highlight default link lgLinkageLabel Function
highlight default link lgLinkageMark Special

let b:current_syntax = "lg_linkage"
