install_man('tutti.1', 'tutti-cli.1')
