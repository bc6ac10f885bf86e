# From the root of the checkout: docker build -f docker/Dockerfile -t framefarm:0.2.0 .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/FrameFarm.Cli --configuration Release --output /app -p:PublishReadyToRun=true -p:RunAnalyzers=false

FROM mcr.microsoft.com/dotnet/aspnet:10.0
RUN apt-get update \
 && apt-get install --yes --no-install-recommends \
      ffmpeg fontconfig fonts-liberation fonts-dejavu-core fonts-noto-core fonts-noto-cjk fonts-noto-color-emoji \
 && rm -rf /var/lib/apt/lists/* \
 && install --directory --owner 1654 --group 1654 /data
COPY --from=build /app /app

# The base image's own unprivileged user. Kubernetes can only check that a number is not root.
USER 1654
ENV FRAMEFARM_DATA_DIR=/data FRAMEFARM_URLS=http://+:8080 ASPNETCORE_HTTP_PORTS=
EXPOSE 8080
ENTRYPOINT ["dotnet", "/app/FrameFarm.Cli.dll"]
CMD ["serve"]
