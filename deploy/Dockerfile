# One image holds d2d and d2d-silo, so the two are always the same build.
# From the repository's root: docker build -f deploy/Dockerfile -t d2dactors:1.0.0 .
ARG SDK_IMAGE=mcr.microsoft.com/dotnet/sdk:10.0
ARG RUNTIME_IMAGE=mcr.microsoft.com/dotnet/aspnet:10.0

FROM ${SDK_IMAGE} AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.nuget/packages \
    dotnet publish src/Coordinator -c Release -o /app/d2d \
 && dotnet publish src/Silo -c Release -o /app/d2d-silo

FROM ${RUNTIME_IMAGE}
COPY --from=build /app /app
RUN install -d -o 1654 -g 1654 /results
ENV PATH=/app/d2d:/app/d2d-silo:$PATH
# The base image's user "app", by number so that Kubernetes can tell that it is not root.
USER 1654:1654
WORKDIR /results
EXPOSE 11111 30000 8080
CMD ["d2d", "--help"]
