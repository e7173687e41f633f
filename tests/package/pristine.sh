#!/usr/bin/env bash
# usage: pristine.sh packages|clone FOLDER [bookworm|trixie]
# Tries the Debian packages, or a clone of the last commit, on a minimal Debian made in FOLDER.
# The packages are those that a clone has left in FOLDER for that release, or else those in build/.
# The clone is given the README's commands and nothing else, and ../shared beside it if that is here.
# It needs root. The X server and git stay outside, so that they bring no package in with them.
set -Eeuo pipefail
trap 'echo "$0:$LINENO: failed: $BASH_COMMAND" >&2' ERR
release=${3:-bookworm}
[[ $# -ge 2 && $# -le 3 && $1 =~ ^(packages|clone)$ ]] || { sed -n 's/^# usage/usage/p' "$0" >&2; exit 2; }
root=$(cd "$(dirname "$0")/../.." && pwd)
mkdir -p "$2"
cd "$2"
[[ -d $release ]] || { debootstrap --variant=minbase "$release" "$release.part" && mv "$release.part" "$release"; }
system=$(mktemp -d "$PWD/$1.XXXX")
cp -a "$release/." "$system"
chmod 1777 "$system/dev/shm"  # as it is once a system has booted
chroot "$system" useradd --create-home user

Xvfb -displayfd 3 -screen 0 1280x720x24 -nolisten tcp -noreset 3>"$system/display" &
server=$!
trap 'kill $server' EXIT
until [[ -s $system/display ]]; do kill -0 $server && sleep 1; done
DISPLAY=:$(<"$system/display")
export DISPLAY

# inside USER SCRIPT. Its mounts and its processes end with it.
inside() {
    unshare --pid --fork --kill-child --mount-proc="$system/proc" chroot "$system" \
        env -i PATH=/usr/local/bin:/usr/sbin:/usr/bin HOME=/home/user \
        setpriv --reuid "$1" --regid "$1" --init-groups bash -euxc "cd; $2"
}

install() {
    inside root "apt-get update -qq; DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $1"
}

# The helicopter's log grows only as frames are drawn, and is kept only on a clean exit.
opens_its_window() {
    inside user "DISPLAY=$DISPLAY timeout 300 $1 --log flown.csv" &
    local program=$! window
    window=$(timeout 300 xdotool search --sync --onlyvisible --name ^Eyepoint:)
    sleep 30
    xdotool windowfocus --sync "$window" key ctrl+q
    wait $program
    (($(wc -l <"$system/home/user/flown.csv") > 10))
}

renders() { inside user 'eyepoint render forest --out forest.png; eyepoint render moon --out moon.png; ls forest.png moon.png'; }

packages() {
    local made=$release-packages
    [[ -d $made ]] || made=$root/build
    cp "$made"/*eyepoint*.deb "$system/tmp"
    install '/tmp/eyepoint_*.deb'
    renders
    opens_its_window eyepoint
    install '/tmp/libeyepoint-dev_*.deb cmake g++ make'
    inside user 'cmake -S /usr/share/doc/eyepoint/docs/example -B example; cmake --build example
                 example/drive moon drive.png'
}

clone() {
    install sudo
    inside root 'echo "user ALL=(ALL) NOPASSWD: ALL" >/etc/sudoers.d/user'
    git clone --quiet "file://$root" "$system/home/user/eyepoint"
    [[ ! -d $root/../shared/data ]] || { mkdir "$system/home/user/shared" && cp -r "$root/../shared/data" "$_"; }
    inside root 'chown -R user: .'
    inside user 'cd eyepoint; ./dev run; ls eyepoint-forest.png eyepoint-moon.png'
    opens_its_window 'eyepoint/dev run'
    inside user 'cd eyepoint; ./dev test; ./dev package; sudo cmake --install build'
    rm -rf "$release-packages" && mkdir "$release-packages"
    mv "$system"/home/user/eyepoint/build/*eyepoint*.deb "$release-packages"
    inside user 'rm -rf eyepoint'
    renders
}

"$1"
echo "It works. The pictures are in $system/home/user."
