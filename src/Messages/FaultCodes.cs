namespace NavCluster.Messages;

/// <summary>Every fault's code, and what it means to the caller.</summary>
public static class FaultCodes
{
    public const string BadInput = "bad-input";
    public const string Unauthorised = "unauthorised";
    public const string Forbidden = "forbidden";
    public const string NotFound = "not-found";
    public const string Cancelled = "cancelled";
    public const string Damaged = "damaged";
    public const string TooLarge = "too-large";
    public const string SearchTooLong = "search-too-long";
    public const string Busy = "busy";
    public const string Internal = "internal";
    public const string StoreUnavailable = "store-unavailable";
    public const string Unavailable = "unavailable";

    public static int HttpStatus(string code) => code switch
    {
        BadInput => 400,
        Unauthorised => 401,
        Forbidden => 403,
        NotFound => 404,
        Cancelled or Damaged => 409,
        TooLarge => 413,
        SearchTooLong => 422,
        Busy => 429,
        StoreUnavailable or Unavailable => 503,
        _ => 500,
    };

    /// <summary>Whether the caller must change the request, so that trying again cannot help.</summary>
    public static bool IsCallers(string code) => code is BadInput or Unauthorised or Forbidden or NotFound or TooLarge;
}
