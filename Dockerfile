# Any image with Rust, a C compiler and glibc's static libraries will do.
ARG BUILDER=rust:1.95-slim-bookworm

FROM ${BUILDER} AS build
WORKDIR /build
COPY . .
# Naming the target keeps the flags away from procedural macros, which cannot be linked statically.
RUN target="$(rustc --print host-tuple)" \
    && RUSTFLAGS="-C target-feature=+crt-static -C strip=symbols" cargo build --release --locked --target "$target" \
    && mv "target/$target/release/curvebound" /curvebound \
    && /curvebound notices >/NOTICES.txt \
    && rm -r target

FROM scratch
LABEL org.opencontainers.image.title="curvebound" \
      org.opencontainers.image.description="Points and constraints in, a smooth curve out, proven never to cross them" \
      org.opencontainers.image.licenses="MIT OR Apache-2.0"
COPY --from=build /curvebound /NOTICES.txt /
# A number, so that Kubernetes can tell that it is not root.
USER 65532:65532
# Both `serve` and `health` read this, so changing it moves the health check too.
ENV CURVEBOUND_BIND=0.0.0.0:8080
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=7s --start-period=5s CMD ["/curvebound", "health"]
ENTRYPOINT ["/curvebound"]
CMD ["serve"]
