# A cluster on one machine: docker compose -f deploy/compose.yaml up --build
# It needs Compose v2. Grafana is then at http://localhost:3000. Add silos with --scale silo=5.
name: d2d

x-d2d: &d2d
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  networks: [cluster]
  depends_on: [redis]
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  redis:
    image: redis:7.4-alpine
    command: [redis-server, --appendonly, "yes"]
    volumes: ["redis:/data"]
    networks: [cluster]
    restart: unless-stopped

  silo:
    <<: *d2d
    command: [d2d-silo]
    environment:
      D2D_CLUSTER: redis:6379
      D2D_LISTEN: 0.0.0.0
      # No TLS and no Redis password: the cluster's network is internal, and publishes no port.
      D2D_INSECURE: "true"
    deploy:
      replicas: 3
    restart: unless-stopped
    stop_grace_period: 30s

  coordinator:
    <<: *d2d
    command: [d2d, run, /scenario/scenario.yaml, --out, /results/run, --resume,
              --cluster, "redis:6379", --min-silos, "3", --insecure]
    volumes:
      - ./scenario.yaml:/scenario/scenario.yaml:ro
      - results:/results
    restart: on-failure:5
    stop_grace_period: 60s

  prometheus:
    image: prom/prometheus:v3.5.0
    volumes: ["./prometheus.yaml:/etc/prometheus/prometheus.yml:ro"]
    networks: [cluster, dashboards]
    ports: ["127.0.0.1:9090:9090"]
    restart: unless-stopped

  grafana:
    image: grafana/grafana:12.1.0
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_BASIC_ENABLED: "false"
      GF_AUTH_DISABLE_LOGIN_FORM: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/d2d/dashboard.json
    volumes:
      - ./grafana/datasource.yaml:/etc/grafana/provisioning/datasources/d2d.yaml:ro
      - ./grafana/provider.yaml:/etc/grafana/provisioning/dashboards/d2d.yaml:ro
      - ./grafana/dashboard.json:/etc/d2d/dashboard.json:ro
    networks: [dashboards]
    depends_on: [prometheus]
    ports: ["127.0.0.1:3000:3000"]
    restart: unless-stopped

networks:
  cluster:
    internal: true
  dashboards: {}

volumes:
  redis: {}
  results: {}
