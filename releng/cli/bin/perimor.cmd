@echo off
rem Starts the Perimor command line from the jars in ..\lib.
rem   JAVA_HOME        the Java to use, 17 or later; by default the one on the PATH
rem   PERIMOR_OPTS     options for Java, such as -Xmx16g
rem   PERIMOR_PLUGINS  jars, or folders of jars, that add methods and formats; separated by semicolons
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set OPENBLAS_NUM_THREADS=1
set "JARS=%~dp0..\lib\*"
if defined PERIMOR_PLUGINS set "JARS=%JARS%;%PERIMOR_PLUGINS%;%PERIMOR_PLUGINS:;=\*;%\*"
"%JAVA%" -XX:MaxRAMPercentage=75 -Djava.awt.headless=true %PERIMOR_OPTS% -cp "%JARS%" org.perimor.cli.internal.Main %*
if errorlevel 9009 echo perimor: Java was not found. Install Java 17 or later, and put it on the PATH or set JAVA_HOME. 1>&2
exit /b %errorlevel%
