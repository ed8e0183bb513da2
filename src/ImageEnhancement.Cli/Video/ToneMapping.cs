namespace ImageEnhancement.Cli.Video;

/// <summary>Tells HDR video, which would come out grey and flat, and how to get past that.</summary>
internal static class HdrAdvice
{
    /// <summary>Null for ordinary video.</summary>
    public static string? For(Clip clip, string path)
    {
        string? transfer = clip.Video["color_transfer"];
        string? name = transfer switch
        {
            "smpte2084" => "PQ",
            "arib-std-b67" => "HLG",
            _ => transfer is null && clip.Video.SideData("DOVI configuration record") is not null ? "Dolby Vision" : null,
        };
        string filters = $"setparams=color_trc={transfer ?? "smpte2084"}:color_primaries=bt2020:colorspace=bt2020nc," +
            "zscale=t=linear:npl=203,format=gbrpf32le,zscale=p=bt709,tonemap=mobius:desat=0,zscale=t=bt709:m=bt709:r=tv,format=yuv420p";
        return name is null
            ? null
            : $"it is HDR ({name}), which would come out grey and flat. Tone-map it first: ffmpeg -i {Quoted(path)} -vf {filters} sdr.mp4";
    }

    /// <summary>So that neither the shell nor FFmpeg reads anything into a name.</summary>
    private static string Quoted(string path)
    {
        path = Path.IsPathRooted(path) ? path : Path.Combine(".", path);
        return OperatingSystem.IsWindows() ? $"\"{path}\"" : $"'{path.Replace("'", @"'\''")}'";
    }
}
