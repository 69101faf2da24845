namespace NavCluster.Terrain.Blobs;

/// <summary>Where the scattered points of one survey lie in the store.</summary>
public sealed record SurveyKeys(string Id)
{
    public const string Root = "surveys";

    public string Folder => $"{Root}/{Id}";

    /// <summary>Written last: it makes the survey exist.</summary>
    public string Manifest => $"{Folder}/manifest";

    public string Scratch => $"{Folder}/scratch";

    public string ReadingPlan => $"{Scratch}/plan";

    public string Georeference => $"{Scratch}/georeference";

    public string Inspection(int step) => $"{Scratch}/{step}.files";

    public string Extent(int step) => $"{Scratch}/{step}.extent";

    public string Index(int run) => $"{Folder}/runs/{run}.index";

    public string Points(int run, int piece) => $"{Folder}/runs/{run}-{piece}.points";
}

/// <summary>Where the parts of one graph lie in the store.</summary>
public sealed record GraphKeys(string Id)
{
    public const string Root = "graphs";

    public string Folder => $"{Root}/{Id}";

    public string Recipe => $"{Folder}/recipe";

    /// <summary>Written last: it makes the graph exist.</summary>
    public string Manifest => $"{Folder}/manifest";

    public string Tiles => $"{Folder}/tiles";

    public string Layout => $"{Tiles}/layout";

    public string Components => $"{Tiles}/components";

    public string Scratch => $"{Folder}/scratch";

    public string Tile(int tile) => $"{Tiles}/{tile}.tile";

    public string Ground(int tile) => $"{Tiles}/{tile}.ground";

    public string Outline(int tile) => $"{Tiles}/{tile}.outline";

    public string Border(int tile) => $"{Scratch}/{tile}.border";
}
