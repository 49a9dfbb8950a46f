admin: ada@example.org
port: 80
