# One node on H2: docker compose up --build
# It makes a key at its first start: docker compose exec extrema cat api-key
# For several nodes on PostgreSQL, see docker-compose.cluster.yml.
services:
  extrema:
    build: .
    image: extrema
    ports:
      - "127.0.0.1:8080:8080"
    volumes:
      - data:/data
    restart: unless-stopped
    stop_grace_period: 2m # a clean stop compacts the H2 file

volumes:
  data:
