# One image holds d2d and d2d-silo, so the two are always the same build.
# push-image.sh builds it with BuildKit, from the repository's root, and gives each build its own tag.
ARG BASE_IMAGE=ubuntu:26.04

FROM ${BASE_IMAGE} AS build
RUN apt-get update && apt-get install --yes --no-install-recommends ca-certificates dotnet-sdk-10.0
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.nuget/packages \
    dotnet publish src/Coordinator -c Release -o /app/d2d \
 && dotnet publish src/Silo -c Release -o /app/d2d-silo

FROM ${BASE_IMAGE}
RUN apt-get update && apt-get install --yes --no-install-recommends ca-certificates aspnetcore-runtime-10.0 \
 && rm -rf /var/lib/apt/lists/* \
 && groupadd --gid 1654 app && useradd --uid 1654 --gid 1654 --create-home app
COPY --from=build /app /app
RUN install -d -o 1654 -g 1654 /results
ENV PATH=/app/d2d:/app/d2d-silo:$PATH
# By number, so that Kubernetes can tell that it is not root.
USER 1654:1654
WORKDIR /results
EXPOSE 11111 30000 8080
CMD ["d2d", "--help"]
