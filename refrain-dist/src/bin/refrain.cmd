@echo off
rem Runs Refrain from an unpacked release. UNTESTED: neither this script nor Refrain has been run on Windows.
rem The heap suits the default --memory of 2560M. For more, put -Xmx in JAVA_OPTS.
setlocal
set "REFRAIN_LIB=%~dp0..\lib"
set "REFRAIN_JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "REFRAIN_JAVA=%JAVA_HOME%\bin\java.exe"
"%REFRAIN_JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData -XX:FreqInlineSize=75 ^
    -XX:+UseSerialGC -XX:PretenureSizeThreshold=256k -Xmx2424m -Xmn64m %JAVA_OPTS% ^
    -jar "%REFRAIN_LIB%\refrain-cli.jar" %*
exit /b %ERRORLEVEL%
