install_man('libedid.3', 'edid-json.5', 'edid-rules.7')
if libedit.found()
  install_man('edid.1')
endif
