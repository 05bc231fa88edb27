<?xml version="1.0" encoding="UTF-8"?>
<!--
  One day's run, from its input to the sealed report. Every step publishes atomically and is safe to repeat,
  so a second launcher attempt or a rerun carries on from what is already in ${output}.

  Oozie parses a node again after it has put values into it. It escapes a parameter for that, but
  not what a wf: function returns, which therefore stands in CDATA.

  An empty <arg> crashes Oozie's launcher. So one that is not wanted is an empty list of extra
  options, which adds nothing.
-->
<workflow-app xmlns="uri:oozie:workflow:1.0" name="shortfall-${date}">
  <!--
    The coordinator gives the first five. job.properties explains the rest, and those that have no
    default. With these defaults the night is that of release 0.1.0.
  -->
  <parameters>
    <property><name>date</name></property>
    <property><name>seed</name></property>
    <property><name>input</name></property>
    <property><name>output</name></property>
    <property><name>dayOff</name><value>false</value></property>
    <property><name>nameNode</name></property>
    <property><name>resourceManager</name></property>
    <property><name>appFolder</name></property>
    <property><name>outputRoot</name><value>${output}/..</value></property>
    <property><name>queue</name><value>default</value></property>
    <property><name>launcherMemoryMb</name><value>2048</value></property>
    <property><name>pricesFile</name><value>prices.csv</value></property>
    <property><name>holdingsFile</name><value>holdings.csv</value></property>
    <property><name>missing</name><value>refuse</value></property>
    <property><name>distribution</name><value>student-t</value></property>
    <property><name>scenarios</name><value>1000000</value></property>
    <property><name>beta</name><value>0.95</value></property>
    <property><name>optimize</name><value>true</value></property>
    <property><name>backtest</name><value>false</value></property>
  </parameters>

  <global>
    <resource-manager>${resourceManager}</resource-manager>
    <name-node>${nameNode}</name-node>
    <launcher>
      <queue>${queue}</queue>
    </launcher>
    <job-xml>launcher.xml</job-xml>
    <job-xml>settings.xml</job-xml>
    <configuration>
      <property><name>mapreduce.job.queuename</name><value>${queue}</value></property>
      <!-- Without these, Oozie gives the launcher the size that is set for a job's master or maps. -->
      <property><name>oozie.launcher.memory.mb</name><value>${launcherMemoryMb}</value></property>
      <property><name>oozie.launcher.vcores</name><value>1</value></property>
    </configuration>
  </global>

  <start to="calendar"/>

  <decision name="calendar">
    <switch>
      <case to="end">${dayOff}</case>
      <default to="delivery"/>
    </switch>
  </decision>

  <action name="delivery">
    <java>
      <main-class>io.shortfall.cli.Main</main-class>
      <arg>delivery</arg>
      <arg>${input}</arg>
      <arg>--prices=${pricesFile}</arg>
      <arg><![CDATA[--scenarios=${wf:conf('scenariosFolder')}]]></arg>
      <arg><![CDATA[--realised=${wf:conf('realisedFile')}]]></arg>
      <arg>--holdings=${holdingsFile}</arg>
      <arg><![CDATA[--books=${wf:conf('booksFile')}]]></arg>
      <arg><![CDATA[--limits=${wf:conf('limitsFile')}]]></arg>
      <arg><![CDATA[--stress=${wf:conf('stressFile')}]]></arg>
      <arg><![CDATA[--standing-limits=${wf:conf('standingLimits')}]]></arg>
      <arg><![CDATA[--standing-stress=${wf:conf('standingStress')}]]></arg>
      <arg>--report=${output}/${empty wf:conf('sealKey') and empty wf:conf('sealKeyAlias') ? 'report.html' : 'SEAL'}</arg>
      <capture-output/>
    </java>
    <ok to="market"/>
    <error to="failure"/>
  </action>

  <decision name="market">
    <switch>
      <case to="end">${wf:actionData('delivery')['finished']}</case>
      <case to="import-scenarios">${not empty wf:actionData('delivery')['scenarios']}</case>
      <default to="import"/>
    </switch>
  </decision>

  <action name="import-scenarios">
    <java>
      <main-class>io.shortfall.cli.Main</main-class>
      <arg>import</arg>
      <arg><![CDATA[${wf:actionData('delivery')['scenarios']}]]></arg>
      <arg>--kind=returns</arg>
      <arg>--out=${output}/scenarios</arg>
      <arg><![CDATA[--options=${wf:conf('scenariosOptions')}]]></arg>
    </java>
    <ok to="holdings"/>
    <error to="failure"/>
  </action>

  <action name="import">
    <java>
      <main-class>io.shortfall.cli.Main</main-class>
      <arg>import</arg>
      <arg><![CDATA[${wf:actionData('delivery')['prices']}]]></arg>
      <arg>--kind=prices</arg>
      <arg>--missing=${missing}</arg>
      <arg>--out=${output}/history</arg>
      <arg><![CDATA[--options=${wf:conf('pricesOptions')}]]></arg>
    </java>
    <ok to="fit"/>
    <error to="failure"/>
  </action>

  <action name="fit">
    <java>
      <main-class>io.shortfall.cli.Main</main-class>
      <arg>fit</arg>
      <arg>${output}/history</arg>
      <arg>--distribution=${distribution}</arg>
      <arg>--out=${output}/model.yaml</arg>
      <arg><![CDATA[--options=${wf:conf('fitOptions')}]]></arg>
    </java>
    <ok to="generate"/>
    <error to="failure"/>
  </action>

  <action name="generate">
    <java>
      <main-class>io.shortfall.cli.Main</main-class>
      <arg>generate</arg>
      <arg>--model=${output}/model.yaml</arg>
      <arg>--scenarios=${scenarios}</arg>
      <arg>--seed=${seed}</arg>
      <arg>--out=${output}/scenarios</arg>
      <arg><![CDATA[--options=${wf:conf('generateOptions')}]]></arg>
    </java>
    <ok to="holdings"/>
    <error to="failure"/>
  </action>

  <!-- Later nodes can read the figures, as in ${wf:actionData('holdings')['cvar']}. -->
  <action name="holdings">
    <java>
      <main-class>io.shortfall.cli.Main</main-class>
      <arg>risk</arg>
      <arg>${output}/scenarios</arg>
      <arg><![CDATA[${wf:actionData('delivery')['positions']}]]></arg>
      <arg><![CDATA[${firstNotNull(wf:actionData('delivery')['limits'], '--options=')}]]></arg>
      <arg><![CDATA[${firstNotNull(wf:actionData('delivery')['stress'], '--options=')}]]></arg>
      <arg>--beta=${beta}</arg>
      <arg>--as-of=${date}</arg>
      <arg>--out=${output}/holdings</arg>
      <arg><![CDATA[--options=${wf:conf('riskOptions')}]]></arg>
      <capture-output/>
    </java>
    <ok to="breach"/>
    <error to="failure"/>
  </action>

  <decision name="breach">
    <switch>
      <case to="mail-breach">${wf:actionData('holdings')['breaches'] ne '0' and not empty wf:conf('mailTo')}</case>
      <default to="verify-holdings"/>
    </switch>
  </decision>

  <!-- At once, so that no later failure can lose it. The night goes on even if it cannot be sent. -->
  <action name="mail-breach">
    <email xmlns="uri:oozie:email-action:0.2">
      <to>${wf:conf('mailTo')}</to>
      <subject>Shortfall: limits breached on ${date}: ${wf:actionData('holdings')['breaches']}</subject>
      <body><![CDATA[${wf:actionData('holdings')['breachList']}
The night goes on to verify these figures, and then writes the report.

Report: ${wf:conf('output')}/report.html
All limits: ${wf:conf('output')}/holdings/limits.csv
Workflow: ${wf:id()}]]></body>
      <content_type>text/plain; charset=UTF-8</content_type>
    </email>
    <ok to="verify-holdings"/>
    <error to="verify-holdings"/>
  </action>

  <action name="verify-holdings">
    <java>
      <main-class>io.shortfall.cli.Main</main-class>
      <arg>verify</arg>
      <arg>${output}/holdings</arg>
      <arg><![CDATA[--options=${wf:conf('verifyOptions')}]]></arg>
      <capture-output/>
    </java>
    <ok to="optimizing"/>
    <error to="failure"/>
  </action>

  <decision name="optimizing">
    <switch>
      <case to="backtesting">${not optimize}</case>
      <default to="optimize"/>
    </switch>
  </decision>

  <action name="optimize">
    <java>
      <main-class>io.shortfall.cli.Main</main-class>
      <arg>optimize</arg>
      <arg>${output}/scenarios</arg>
      <arg>--beta=${beta}</arg>
      <arg>--mandate=${empty wf:conf('mandateFile') ? concat(appFolder, '/mandate.yaml') : concat(concat(input, '/'), wf:conf('mandateFile'))}</arg>
      <arg>--as-of=${date}</arg>
      <arg>--out=${output}/optimum</arg>
      <arg><![CDATA[--options=${wf:conf('optimizeOptions')}]]></arg>
      <capture-output/>
    </java>
    <ok to="verify-optimum"/>
    <error to="failure"/>
  </action>

  <action name="verify-optimum">
    <java>
      <main-class>io.shortfall.cli.Main</main-class>
      <arg>verify</arg>
      <arg>${output}/optimum</arg>
      <arg><![CDATA[--options=${wf:conf('verifyOptions')}]]></arg>
      <capture-output/>
    </java>
    <ok to="backtesting"/>
    <error to="failure"/>
  </action>

  <!-- A backtest needs what happened: the realised returns if they came, or else the prices. -->
  <decision name="backtesting">
    <switch>
      <case to="report">${not backtest}</case>
      <case to="import-realised">${not empty wf:actionData('delivery')['realised']}</case>
      <case to="backtest">${not empty wf:actionData('delivery')['prices']}</case>
      <default to="report"/>
    </switch>
  </decision>

  <action name="import-realised">
    <java>
      <main-class>io.shortfall.cli.Main</main-class>
      <arg>import</arg>
      <arg><![CDATA[${wf:actionData('delivery')['realised']}]]></arg>
      <arg><![CDATA[--kind=${wf:actionData('delivery')['realisedKind']}]]></arg>
      <arg>--out=${output}/realised</arg>
      <arg><![CDATA[--options=${wf:conf('realisedOptions')}]]></arg>
    </java>
    <ok to="backtest"/>
    <error to="failure"/>
  </action>

  <!-- The pattern leaves out a folder that was put aside, such as 2027-01-04.old. -->
  <action name="backtest">
    <java>
      <main-class>io.shortfall.cli.Main</main-class>
      <arg>backtest</arg>
      <arg>${output}/${empty wf:actionData('delivery')['realised'] ? 'history' : 'realised'}</arg>
      <arg>--runs=${outputRoot}/????-??-??/holdings</arg>
      <arg>--allow-empty</arg>
      <arg>--out=${output}/backtest</arg>
      <arg><![CDATA[--options=${wf:conf('backtestOptions')}]]></arg>
    </java>
    <ok to="verify-backtest"/>
    <error to="failure"/>
  </action>

  <action name="verify-backtest">
    <java>
      <main-class>io.shortfall.cli.Main</main-class>
      <arg>verify</arg>
      <arg>${output}/backtest</arg>
      <arg><![CDATA[--options=${wf:conf('verifyOptions')}]]></arg>
      <capture-output/>
    </java>
    <ok to="report"/>
    <error to="failure"/>
  </action>

  <!-- After all the checks, so that a report exists only for figures that were verified. -->
  <action name="report">
    <java>
      <main-class>io.shortfall.cli.Main</main-class>
      <arg>report</arg>
      <arg>${output}/holdings</arg>
      <arg>${optimize ? concat(output, '/optimum') : '--options='}</arg>
      <arg>${empty wf:actionExternalStatus('verify-backtest') ? '--options=' : concat(output, '/backtest')}</arg>
      <arg>--verified=${wf:actionData('verify-holdings')['digest']}</arg>
      <arg>--verified=${optimize ? wf:actionData('verify-optimum')['digest'] : ''}</arg>
      <arg>--verified=${empty wf:actionExternalStatus('verify-backtest') ? '' : wf:actionData('verify-backtest')['digest']}</arg>
      <arg>--previous=${outputRoot}/????-??-??/holdings</arg>
      <arg>--out=${output}/report.html</arg>
      <arg><![CDATA[--options=${wf:conf('reportOptions')}]]></arg>
    </java>
    <ok to="sealing"/>
    <error to="failure"/>
  </action>

  <decision name="sealing">
    <switch>
      <case to="end">${empty wf:conf('sealKey') and empty wf:conf('sealKeyAlias')}</case>
      <default to="seal"/>
    </switch>
  </decision>

  <!-- Only the key's path or alias is a property. The step reads the key itself, and runs no job. -->
  <action name="seal">
    <java>
      <main-class>io.shortfall.cli.Main</main-class>
      <arg>seal</arg>
      <arg>${output}</arg>
      <arg><![CDATA[${empty wf:conf('sealKey') ? '--options=' : concat('--key=', wf:conf('sealKey'))}]]></arg>
      <arg><![CDATA[${empty wf:conf('sealKeyAlias') ? '--options=' : concat('--key-alias=', wf:conf('sealKeyAlias'))}]]></arg>
      <arg>--after=${outputRoot}/????-??-??</arg>
      <arg><![CDATA[--options=${wf:conf('sealOptions')}]]></arg>
      <capture-output/>
    </java>
    <ok to="end"/>
    <error to="failure"/>
  </action>

  <decision name="failure">
    <switch>
      <case to="mail">${not empty wf:conf('mailTo')}</case>
      <default to="fail"/>
    </switch>
  </decision>

  <action name="mail">
    <email xmlns="uri:oozie:email-action:0.2">
      <to>${wf:conf('mailTo')}</to>
      <subject>Shortfall failed for ${date} at ${wf:lastErrorNode()}</subject>
      <body><![CDATA[${wf:errorMessage(wf:lastErrorNode())}

Workflow: ${wf:id()}
Input: ${wf:conf('input')}
Output: ${wf:conf('output')}]]></body>
      <content_type>text/plain; charset=UTF-8</content_type>
    </email>
    <ok to="fail"/>
    <error to="fail-unmailed"/>
  </action>

  <kill name="fail">
    <message>${wf:lastErrorNode()} failed: ${wf:errorMessage(wf:lastErrorNode())}</message>
  </kill>

  <!-- The last error is now the e-mail's, so ask every step for its own. Only one has any. -->
  <kill name="fail-unmailed">
    <message>A step failed, and so did the e-mail:
      ${wf:errorMessage('delivery')}${wf:errorMessage('import-scenarios')}
      ${wf:errorMessage('import')}${wf:errorMessage('fit')}${wf:errorMessage('generate')}
      ${wf:errorMessage('holdings')}${wf:errorMessage('optimize')}
      ${wf:errorMessage('verify-holdings')}${wf:errorMessage('verify-optimum')}
      ${wf:errorMessage('import-realised')}${wf:errorMessage('backtest')}
      ${wf:errorMessage('verify-backtest')}${wf:errorMessage('report')}${wf:errorMessage('seal')}
    </message>
  </kill>

  <end name="end"/>
</workflow-app>
