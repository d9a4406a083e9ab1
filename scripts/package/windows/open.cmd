@if not exist "%~dp0program\node.exe" (echo Right-click the zip file, choose Extract All, and open this from the new folder. & pause & exit /b 1)
@"%~dp0program\node.exe" "%~dp0program\dist\cli\main.js" open %* || pause
