# Two nodes on one PostgreSQL, at ports 8080 and 8081. Either answers for all work.
#   export POSTGRES_PASSWORD=$(openssl rand -hex 24) EXTREMA_API_KEY=$(openssl rand -hex 24)
#   docker compose -f docker-compose.cluster.yml up --build
# Add --scale worker=N for N more nodes that only compute.
# Each node may take EXTREMA_NODE_MEMORY, and its heap 70% of that.
name: extrema-cluster

x-node: &node
  build: .
  environment:
    SPRING_DATASOURCE_URL: jdbc:postgresql://postgres:5432/extrema
    SPRING_DATASOURCE_USERNAME: extrema
    SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    EXTREMA_APIKEYS_TEAM: ${EXTREMA_API_KEY:?set EXTREMA_API_KEY}
  depends_on:
    postgres:
      condition: service_healthy
  restart: unless-stopped
  mem_limit: ${EXTREMA_NODE_MEMORY:-2g}
  stop_grace_period: 1m

services:
  node1:
    <<: *node
    ports:
      - "127.0.0.1:8080:8080"
  node2:
    <<: *node
    ports:
      - "127.0.0.1:8081:8080"
  worker:
    <<: *node
    scale: 0
  postgres:
    image: postgres:15
    environment:
      POSTGRES_DB: extrema
      POSTGRES_USER: extrema
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "-q", "-h", "127.0.0.1", "-U", "extrema"]
      interval: 2s
      retries: 30
    restart: unless-stopped

volumes:
  postgres:
