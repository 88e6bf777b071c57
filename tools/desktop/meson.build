# What a shell, a manual reader and a file manager need to know about the command.
data_dir = get_option('datadir')

install_man('reticle.1')
install_data('reticle.bash', rename: 'reticle', install_dir: data_dir / 'bash-completion/completions')

# Debian's zsh looks in vendor-completions for packages, and in site-functions only below /usr/local.
is_debian_package = get_option('prefix') == '/usr' and fs.exists('/etc/debian_version')
install_data('reticle.zsh', rename: '_reticle',
  install_dir: data_dir / 'zsh' / (is_debian_package ? 'vendor-completions' : 'site-functions'))

configure_file(input: 'reticle.thumbnailer.in', output: 'reticle.thumbnailer',
  configuration: {'reticle': get_option('prefix') / get_option('bindir') / 'reticle'},
  install_dir: data_dir / 'thumbnailers')
