@echo off
rem Starts the Perimor application, and opens the files that are named: perimor-gui [-data WORKSPACE] [FILE...]
setlocal
set "JAVA=javaw"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\javaw"
for %%f in ("%~dp0plugins\org.eclipse.equinox.launcher_*.jar") do set "LAUNCHER=%%~ff"
start "Perimor" "%JAVA%" -XX:MaxRAMPercentage=75 -Dosgi.instance.area.default=@user.home/perimor-workspace ^
  %PERIMOR_OPTS% -jar "%LAUNCHER%" %*
