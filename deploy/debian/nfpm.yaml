# The Debian package. scripts/release runs nFPM in a folder that holds these sources.
name: wabi
arch: ${WABI_ARCH}
version: ${WABI_VERSION}
section: math
priority: optional
maintainer: ${WABI_MAINTAINER}
license: MIT
description: |
  workbench for weighted automata
  Exact answers about bisimulation, language equivalence and minimisation over
  semirings, as a command and as a web server with an editor.
contents:
  - { src: wabi, dst: /usr/bin/wabi, file_info: { mode: 0755 } }
  - { src: deploy/wabi.service, dst: /usr/lib/systemd/system/wabi.service }
  # It may come to hold the database's password.
  - { src: deploy/debian/default, dst: /etc/default/wabi, type: config|noreplace, file_info: { mode: 0600 } }
  - { src: completions/wabi.bash, dst: /usr/share/bash-completion/completions/wabi }
  - { src: completions/wabi.zsh, dst: /usr/share/zsh/vendor-completions/_wabi }
  - { src: completions/wabi.fish, dst: /usr/share/fish/vendor_completions.d/wabi.fish }
  - { src: NOTICES.txt, dst: /usr/share/doc/wabi/copyright }
  - { src: README.md, dst: /usr/share/doc/wabi/README.md }
  - { src: docs, dst: /usr/share/doc/wabi/docs, type: tree }
  - { src: deploy/nginx, dst: /usr/share/doc/wabi/deploy/nginx, type: tree }
scripts:
  postinstall: deploy/debian/postinst
  preremove: deploy/debian/prerm
