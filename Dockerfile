FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
# With no version, the program calls itself a development build.
ARG VERSION=
ENV CGO_ENABLED=0
RUN go build -trimpath -ldflags "-s -w -X wabi/internal/version.stamped=$VERSION" -o /out/wabi ./cmd/wabi \
    && scripts/notices >/out/NOTICES.txt

FROM alpine:3
RUN adduser -D -u 10001 wabi && mkdir /data && chown wabi /data
COPY --from=build /out/wabi /usr/local/bin/wabi
COPY --from=build /out/NOTICES.txt /usr/share/doc/wabi/NOTICES.txt
USER 10001
ENV HOME=/home/wabi WABI_ADDR=:8080 WABI_DATA=/data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=10s CMD ["wget", "-q", "-O", "/dev/null", "http://127.0.0.1:8080/healthz"]
ENTRYPOINT ["wabi"]
CMD ["serve"]
