global:
  scrape_interval: 5s

scrape_configs:
  - job_name: d2d-silo
    # Compose's DNS has one record for each replica.
    dns_sd_configs:
      - names: [silo]
        type: A
        port: 8080
        refresh_interval: 5s
