@echo off
rem Starts the lsf command. JAVA_HOME chooses the Java; LSF_JAVA_OPTS is passed on to it.
setlocal
set "LSF_JAVA=java"
if defined JAVA_HOME set "LSF_JAVA=%JAVA_HOME:"=%\bin\java.exe"
"%LSF_JAVA%" -XX:MaxRAMPercentage=60 -Dsun.misc.unsafe.memory.access=allow %LSF_JAVA_OPTS% -jar "%~dp0..\lib\lsf.jar" %*
if %ERRORLEVEL% GTR 2 exit /b 1
exit /b %ERRORLEVEL%
