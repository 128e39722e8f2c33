e2e_env = script_env
e2e_env.set('TUTTI', tutti.full_path())
e2e_test = script_test + {'env': e2e_env, 'suite': 'e2e', 'timeout': 600, 'depends': script_test['depends'] + [tutti, layout_helper]}

foreach name : ['actions', 'drawing', 'desktop', 'effort', 'files', 'keyboard', 'odds', 'result', 'screen']
  test('e2e/' + name, python, args: files('test_' + name + '.py'), kwargs: e2e_test)
endforeach
