@echo off
rem Starts the Perimor application, and opens the files that are named: perimor-gui [-data WORKSPACE] [FILE...]
setlocal
rem A minimised copy of this script waits for Java, since Eclipse asks for a restart by the exit codes 23 and 24.
if not defined PERIMOR_WAITS (
  set "PERIMOR_WAITS=1"
  goto detach
)
set "JAVA=javaw"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\javaw"
for %%f in ("%~dp0plugins\org.eclipse.equinox.launcher_*.jar") do set "LAUNCHER=%%~ff"
:run
"%JAVA%" -XX:MaxRAMPercentage=75 -Dosgi.instance.area.default=@user.home/perimor-workspace ^
  %PERIMOR_OPTS% -jar "%LAUNCHER%" %*
if %errorlevel% equ 23 goto run
if %errorlevel% equ 24 goto run
exit /b %errorlevel%
:detach
start "Perimor" /min cmd /s /c ""%~f0" %*"
