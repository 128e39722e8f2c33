foreach name : ['analyses', 'answers', 'export', 'findings', 'large', 'limits', 'odds', 'solve', 'terminal', 'usage', 'what-if']
  test('cli/' + name, python, args: files('test-' + name + '.py'), kwargs: script_test)
endforeach
