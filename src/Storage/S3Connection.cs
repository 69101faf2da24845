using Amazon;
using Amazon.Runtime;
using Amazon.S3;

namespace NavCluster.Storage;

/// <summary>The process's one S3 client, set up from the environment variables that AWS tools share.</summary>
internal static class S3Connection
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private static readonly Lazy<IAmazonS3> Client =
        new(() => Create(Environment.GetEnvironmentVariable), LazyThreadSafetyMode.PublicationOnly);

    public static IAmazonS3 Shared => Client.Value;

    public static IAmazonS3 Create(Func<string, string?> variable)
    {
        var region = variable("AWS_REGION") ?? variable("AWS_DEFAULT_REGION") ?? "us-east-1";
        var config = new AmazonS3Config
        {
            MaxErrorRetry = 2,
            Timeout = Patience,

            // Not every service that speaks S3 knows the newer checksums.
            RequestChecksumCalculation = RequestChecksumCalculation.WHEN_REQUIRED,
            ResponseChecksumValidation = ResponseChecksumValidation.WHEN_REQUIRED,
        };
        if ((variable("AWS_ENDPOINT_URL_S3") ?? variable("AWS_ENDPOINT_URL")) is { } endpoint)
            (config.ServiceURL, config.AuthenticationRegion, config.ForcePathStyle) = (endpoint, region, true);
        else
            config.RegionEndpoint = RegionEndpoint.GetBySystemName(region);

        return (variable("AWS_ACCESS_KEY_ID"), variable("AWS_SECRET_ACCESS_KEY"), variable("AWS_SESSION_TOKEN")) switch
        {
            ({ } id, { } secret, null) => new AmazonS3Client(id, secret, config),
            ({ } id, { } secret, { } session) => new AmazonS3Client(id, secret, session, config),
            _ => new AmazonS3Client(config),
        };
    }
}
