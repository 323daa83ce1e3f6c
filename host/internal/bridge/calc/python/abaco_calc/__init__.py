"""abaco's add-in for LibreOffice Calc. It carries calls to a host, and holds no finance."""
