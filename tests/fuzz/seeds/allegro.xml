<tests>
<test run="1">
  <environment>press.txt</environment>
  <behaviours><behaviour times="2">press.txt</behaviour></behaviours>
  <target>./press.txt</target>
</test>
</tests>
