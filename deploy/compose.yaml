# Two replicas behind nginx: docker compose --file deploy/compose.yaml up --build --wait
name: curvebound

x-locked-down: &locked-down
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  # The longest that a replica takes to finish: --drain-delay, --timeout, and twice --client-timeout.
  stop_grace_period: 60s

x-replica: &replica
  <<: *locked-down
  build: ..
  # Twice --max-memory, which is an estimate.
  mem_limit: 2g
  environment:
    # An example. Put your own files in maps/, and list them here, separated by semicolons.
    CURVEBOUND_MAP: depot=/maps/depot.json
  volumes:
    - ./maps:/maps:ro

services:
  # nginx looks the names up only when it starts, so each replica keeps its address when it is replaced.
  replica-1:
    <<: *replica
    networks:
      default:
        ipv4_address: ${CURVEBOUND_SUBNET:-172.29.80}.11
  replica-2:
    <<: *replica
    networks:
      default:
        ipv4_address: ${CURVEBOUND_SUBNET:-172.29.80}.12

  proxy:
    <<: *locked-down
    image: nginx:1.28-alpine
    user: nginx
    entrypoint: [nginx, -e, stderr, -g, "daemon off;"]
    ports:
      # Loopback, since nginx.conf has neither TLS nor authentication until you add them.
      - ${CURVEBOUND_PUBLISH:-127.0.0.1:8080}:8080
    volumes:
      - ./nginx.conf:/etc/nginx/nginx.conf:ro
    tmpfs:
      # Large bodies and replies wait here.
      - /tmp:size=1g,mode=1777
    depends_on:
      replica-1:
        condition: service_healthy
      replica-2:
        condition: service_healthy

networks:
  default:
    ipam:
      config:
        - subnet: ${CURVEBOUND_SUBNET:-172.29.80}.0/24
