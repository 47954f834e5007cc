apiVersion: 1
providers:
  - name: d2d
    type: file
    options:
      path: /etc/d2d
