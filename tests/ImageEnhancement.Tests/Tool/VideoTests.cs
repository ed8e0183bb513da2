using System.Diagnostics;

namespace ImageEnhancement.Tests.Tool;

public class VideoTests : VideoFixture
{
    [TestCase("mp4", "-pix_fmt yuv420p -color_range tv -colorspace bt709 -color_primaries bt709 -color_trc bt709")]
    [TestCase("mkv", "-pix_fmt yuv420p10le -color_range tv -colorspace bt2020nc -color_primaries bt2020 -color_trc bt2020-10")]
    [TestCase("mov", "-pix_fmt yuvj420p -colorspace bt470bg -color_trc gamma28 -aspect 2")]
    [TestCase("webm", "-pix_fmt yuv420p -vf scale=161:119 -colorspace smpte170m")]
    public void AClipComesOutBrightWithItsFramesTagsAndSound(string extension, string options)
    {
        string input = $"in.{extension}";
        string output = $"out.{extension}";
        Ffmpeg($"{WithSound} {options} {input}");
        Assert.That(Run(0, input, "-o", output, "--explain").Output, Does.Contain("25 frames").And.Contain("gain = "));

        const string Facts =
            "stream=codec_type,width,height,pix_fmt,color_range,color_space,color_primaries,color_transfer,display_aspect_ratio";
        Assert.That(Probe(output, Facts), Is.EqualTo(Probe(input, Facts)));
        Assert.That(Ffmpeg($"-i {output} -map a -c copy -f md5 -"), Is.EqualTo(Ffmpeg($"-i {input} -map a -c copy -f md5 -")));
        Assert.That(FirstFrame(output).Mean(), Is.GreaterThan(3 * FirstFrame(input).Mean()));
    }

    [Test]
    public void FramesKeepTheirTimesAgainstTheSound([Values("mp4", "mkv", "ts")] string extension)
    {
        Ffmpeg(
            $"{WithSound} -vf settb=1/9000,setpts=PTS*(1+N/60)+0.3/TB -fps_mode passthrough "
            + $"-enc_time_base:v 1/9000 -c:v libx264 -c:a aac in.{extension}");
        Run(0, $"in.{extension}", "-o", "out.mkv");
        double[] AfterSound(string file) => Times(file, "a")[0] is var start ? [.. Times(file, "v").Select(time => time - start)] : [];

        double[] expected = AfterSound($"in.{extension}");
        Assert.That(expected[24] - expected[23], Is.GreaterThan(1.5 * (expected[1] - expected[0])));
        Assert.That(AfterSound("out.mkv"), Is.EqualTo(expected).Within(0.002));
    }

    [Test]
    public void ARotatedClipIsShownTheSameWayUp([Values(90, 180, 270)] int degrees, [Values("mp4", "mkv")] string extension)
    {
        Ffmpeg("-f lavfi -i testsrc2=s=160x120:r=25:d=0.2 flat.mp4");
        Ffmpeg($"-i flat.mp4 -c copy -metadata:s:v rotate={degrees} in.mp4");
        Assume.That(Probe("in.mp4", "stream_side_data=rotation"), Does.Contain("rotation"), "This FFmpeg sets rotation in another way.");
        Run(0, "in.mp4", "--amount", "0", "-o", $"out.{extension}");
        Assert.That(Expect.Psnr(FirstFrame($"out.{extension}"), FirstFrame("in.mp4")), Is.GreaterThan(28));
        Assert.That(Probe($"out.{extension}", "stream_side_data=rotation"), extension == "mp4"
            ? Is.EqualTo(Probe("in.mp4", "stream_side_data=rotation"))
            : Does.Not.Contain("rotation"));
    }

    [Test]
    public void ARegionIsOfTheUprightFrame([Values("auto", "levels", "document", "dehaze", "white-balance")] string method)
    {
        // It lies below the picture as that is stored.
        Ffmpeg("-f lavfi -i testsrc2=s=160x120:r=25:d=0.08 flat.mp4");
        Ffmpeg("-i flat.mp4 -c copy -metadata:s:v rotate=90 in.mp4");
        Assume.That(Probe("in.mp4", "stream_side_data=rotation"), Does.Contain("rotation"), "This FFmpeg sets rotation in another way.");
        Run(0, "in.mp4", "-m", method, "--region", "10,130,100,30", "-o", "out.mp4");
        Assert.That(VideoFacts("out.mp4", "width,height"), Is.EqualTo("120,160"));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void NamesStayNames([Values("-dash.mp4", "a b: c%d.mp4", "concat:x|y.mp4")] string name)
    {
        Ffmpeg($"{DarkPicture} -t 0.1 plain.mp4");
        File.Move(Folder["plain.mp4"], Folder[name]);
        Run(0, name, "-o", "o:ut");
        Assert.That(Folder.Files("o:ut"), Is.EqualTo(new[] { name }));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void ANameCannotPassForFfmpegsOwnWords([Values("a\n[error] corrupt.mp4", "a\r\n\n[error] b\r[error] c.mp4")] string name)
    {
        Ffmpeg($"{WithSound} plain.mp4");
        File.Move(Folder["plain.mp4"], Folder[name]);
        Assert.That(Run(0, name, "-o", "out.mp4").Errors, Is.Empty);
    }

    [Test]
    public void SoundThatWasTrimmedAwayStaysAway([Values("mp4", "mkv", "webm")] string extension)
    {
        Ffmpeg("-f lavfi -i testsrc2=s=160x120:d=6 -f lavfi -i sine=d=6 whole.mp4");
        Ffmpeg("-ss 4 -i whole.mp4 -c copy in.mp4");
        Run(0, "in.mp4", "-o", $"out.{extension}");
        Assert.That(Probe($"out.{extension}", "format=duration"), Does.Match(@"duration=(2\.0|1\.9)"));
    }

    [Test]
    public void AClipWithNoFrameLeavesNothing([Values("mp4", "mkv")] string extension)
    {
        string input = $"in.{extension}";
        Ffmpeg($"-f lavfi -i testsrc2=s=160x120:d=2 -movflags faststart {input}");
        CutTo(input, share: 0.02);
        Assert.That(Run(1, input, "-o", "out.mp4").Errors, Does.Contain("damaged"));
        Assert.That(Folder.Files(), Is.EquivalentTo(new[] { input, "in.png" }));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void AFailingEncoderLeavesNothing([Values("", "head -c 300000 >/dev/null;")] string firstReads)
    {
        Ffmpeg("-f lavfi -i testsrc2=s=160x120:d=8 in.mp4");
        Outcome outcome = Shell($"""
            mkdir bin && printf '#!/bin/sh\ncase "$*" in *pipe:0*) {firstReads} echo No space left >&2; exit 1;; esac\nexec %s "$@"\n' \
                "$(command -v ffmpeg)" >bin/ffmpeg
            chmod +x bin/ffmpeg && PATH="$PWD/bin:$PATH" dotnet "$0" in.mp4 -o out.mp4
            """);
        Assert.That(
            (outcome.ExitCode, outcome.Errors.Trim()), Is.EqualTo((1, "error: in.mp4: FFmpeg could not write the video: No space left.")));
        ExpectNoTrace();
    }

    [Test]
    [Platform("Linux")]
    public void AnInterruptLeavesNoFileAndNoProcess([Values("TERM", "HUP", "QUIT")] string signal)
    {
        Ffmpeg("-f lavfi -i testsrc2=s=640x480:d=40 -preset ultrafast in.mp4");
        Process tool = Start("in.mp4", "-o", "out.mp4");
        Assert.That(() => Directory.GetFiles(Folder.Root, ".*.tmp").Any(file => new FileInfo(file).Length > 0), Is.True.After(60_000, 20));
        Shell($"kill -{signal} {tool.Id}");
        Assert.That(Processes.Finish(tool).ExitCode, Is.EqualTo(130));
        ExpectNoTrace();
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void WithoutFfmpegPhotosWorkAndVideosSayHowToGetIt()
    {
        File.WriteAllText(Folder["in.mp4"], "a clip");
        Outcome outcome = Shell("""dotnet=$(command -v dotnet); PATH=$PWD "$dotnet" "$0" in.png in.mp4 -o out""");
        Assert.That(outcome.Errors, Does.Contain("apt install ffmpeg"));
        Assert.That(Folder.Files("out"), Is.EqualTo(new[] { "in.png" }));
    }

    private void ExpectNoTrace()
    {
        Assert.That(Folder.Files(), Is.EqualTo(new[] { "in.mp4", "in.png" }));
        Assert.That(Shell("""grep -l "$PWD/[i]n.mp4" /proc/[0-9]*/cmdline""").Output, Is.Empty);
    }
}
