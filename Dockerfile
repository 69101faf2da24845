FROM --platform=$BUILDPLATFORM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ARG TARGETARCH
WORKDIR /source
COPY . .
RUN dotnet publish src/Cli -c Release -a $TARGETARCH --no-self-contained -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app

# A new volume takes its owner from the folder that it covers.
RUN install -d -o $APP_UID -g $APP_UID /store /workspace
ENV NAVCLUSTER_WORKSPACE=/workspace PATH=/app:$PATH
USER $APP_UID
EXPOSE 4053 8080
ENTRYPOINT ["navcluster"]
