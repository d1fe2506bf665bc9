# Neo4j with the lowtension procedures, and the service behind them. See docs/reference/servers.md.
name: lowtension

services:
  neo4j:
    build:
      context: ..
      dockerfile: docker/Dockerfile
      target: database
    environment:
      # The image turns every other NEO4J_* variable into a setting.
      NEO4J_AUTH: neo4j/${NEO4J_PASSWORD:?Set it to 8 or more characters, with no slash}
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
      NEO4J_server_bolt_telemetry_enabled: "false"
      NEO4J_db_lock_acquisition_timeout: 30s
      NEO4J_browser_post__connect__cmd: style http://localhost:7475/lowtension.grass
      # Without this, Browser asks outside sites for scripts and fonts.
      NEO4J_dbms_security_http__static__content__security__policy__header: >-
        default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline';
        base-uri 'none'; object-src 'none'; frame-ancestors 'none';
        connect-src 'self' ws://localhost:* http://localhost:*
      LOWTENSION_SERVICE_URL: http://service:7475
      LOWTENSION_SERVICE_TOKEN: ${LOWTENSION_SERVICE_TOKEN:?Set it to 16 or more characters}
    ports:
      - 127.0.0.1:7474:7474
      - 127.0.0.1:7687:7687
    volumes:
      - data:/data
    restart: unless-stopped
    stop_grace_period: 2m

  service:
    build:
      context: ..
      dockerfile: docker/Dockerfile
      target: service
    environment:
      NEO4J_URI: bolt://neo4j:7687
      NEO4J_PASSWORD: ${NEO4J_PASSWORD:?Set it to 8 or more characters, with no slash}
      LOWTENSION_SERVICE_TOKEN: ${LOWTENSION_SERVICE_TOKEN:?Set it to 16 or more characters}
    ports:
      - 127.0.0.1:7475:7475
    volumes:
      # Compiled solvers, the sentence model and snapshots. All of it can be made again.
      - cache:/home/lowtension
    depends_on:
      neo4j:
        condition: service_healthy
    restart: unless-stopped

volumes:
  data:
  cache:
