install_data('tutti-cli', install_dir: get_option('datadir') / 'bash-completion' / 'completions')
