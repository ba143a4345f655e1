@echo off
rem Runs Refrain from an unpacked release. UNTESTED: neither this script nor Refrain has been run on Windows.
rem The heap suits the default --memory of 2G. For more, put -Xmx in JAVA_OPTS.
setlocal
set "REFRAIN_LIB=%~dp0..\lib"
set "REFRAIN_JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" set "REFRAIN_JAVA=%JAVA_HOME%\bin\java.exe"
"%REFRAIN_JAVA%" -Xlog:disable -Xlog:all=error:stderr -XX:+DisplayVMOutputToStderr -XX:-UsePerfData -XX:FreqInlineSize=75 ^
    -XX:+UseSerialGC -XX:PretenureSizeThreshold=256k -Xmx2420m -Xmn64m %JAVA_OPTS% ^
    -cp "%REFRAIN_LIB%\refrain-cli.jar;%REFRAIN_LIB%\refrain-core.jar;%REFRAIN_LIB%\refrain-markup.jar" ^
    dev.refrain.cli.Main %*
exit /b %ERRORLEVEL%
