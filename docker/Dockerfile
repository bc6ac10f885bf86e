# From the root of the checkout: docker build -f docker/Dockerfile -t framefarm:0.2.0 .
# With a browser, for nodes that run scripts: add --target chromium, and name it framefarm-chromium:0.2.0.
FROM node:22-slim AS lottie
WORKDIR /fetched
COPY package.json /source/
RUN npm install --ignore-scripts "lottie-web@$(node --print "require('/source/package.json').devDependencies['lottie-web']")"

FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
COPY --from=lottie /fetched/node_modules node_modules
RUN dotnet publish src/FrameFarm.Cli --configuration Release --output /app -p:PublishReadyToRun=true -p:RunAnalyzers=false

# Microsoft's images are Ubuntu, which has Chromium only as a snap. Both targets share this stage, since nodes can
# share a job only if they have the same ffmpeg.
FROM debian:bookworm-slim AS base
RUN apt-get update \
 && apt-get install --yes --no-install-recommends ca-certificates libssl3 libgssapi-krb5-2 tini \
      ffmpeg fontconfig fonts-liberation fonts-dejavu-core fonts-noto-core fonts-noto-cjk fonts-noto-color-emoji \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 1654 --user-group --create-home app \
 && install --directory --owner 1654 --group 1654 /data
COPY --from=mcr.microsoft.com/dotnet/aspnet:10.0 /usr/share/dotnet /usr/share/dotnet
COPY --from=build /app /app
ENV FRAMEFARM_DATA_DIR=/data FRAMEFARM_URLS=http://+:8080
EXPOSE 8080
# A container's first process must reap a killed browser's orphans, and ignores the signal by which .NET aborts itself.
# So tini is that process. To run another command, give arguments, and leave the entry point as it is.
ENTRYPOINT ["tini", "--", "/usr/share/dotnet/dotnet", "/app/FrameFarm.Cli.dll"]

FROM base AS chromium
RUN apt-get update \
 && apt-get install --yes --no-install-recommends chromium-headless-shell chromium-sandbox \
 && rm -rf /var/lib/apt/lists/*
USER 1654
CMD ["node", "--allow-scripts"]

# The last target is the default.
FROM base AS plain
# Kubernetes can only check that a number is not root.
USER 1654
CMD ["serve"]
