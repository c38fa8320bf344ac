# shellcheck shell=bash
# A one-node Slurm of the caller's own, on loopback only. Source it, and call start_cluster.
#
# The Debian packages that hold daemons are unpacked, not installed, so no system service is started
# or enabled.
: "${SLURM_TEST_PORT:=16817}" # the controller's; the node takes the next

daemons=()

unpack_slurm() {
    local root=$1 version package
    version=$(dpkg-query -W -f '${Version}' slurm-wlm-basic-plugins)
    [[ -e $root/unpacked-$version ]] && return
    rm -rf "$root" && mkdir -p "$root"
    (cd "$root" && apt-get -qq -o APT::Sandbox::User="$(id -un)" download munge \
        {slurmctld,slurmd,slurm-client}="$version")
    for package in "$root"/*.deb; do
        dpkg-deb -x "$package" "$root"
    done
    touch "$root/unpacked-$version"
}

write_configuration() {
    cat <<END
ClusterName=wirebench
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$SLURM_TEST_PORT
SlurmdPort=$((SLURM_TEST_PORT + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$1/munge.socket
StateSaveLocation=$1/private/state
SlurmdSpoolDir=$1/private/spool
SlurmctldPidFile=$1/private/slurmctld.pid
SlurmdPidFile=$1/private/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
MailProg=/bin/true
NodeName=$host NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=$host Default=YES State=UP
END
}

# Prints the address of each socket that listens on the cluster's two ports, as the kernel spells it.
listening_addresses() {
    local ports
    printf -v ports '%04X|%04X' "$SLURM_TEST_PORT" $((SLURM_TEST_PORT + 1))
    awk -v port=":($ports)\$" '$4 == "0A" && $2 ~ port { sub(/:.*/, "", $2); print $2 }' /proc/net/tcp*
}

await() {
    local tries
    for ((tries = 0; tries < 300; tries++)); do
        "$@" && return
        sleep 0.2
    done
    echo "Gave up waiting for: $*" >&2
    return 1
}

node_is_idle() {
    [[ $(sinfo --noheader --format=%t 2>/dev/null) = idle ]]
}

queue_is_empty() {
    [[ -z $(squeue --noheader 2>/dev/null) ]]
}

# start_cluster PACKAGES DIR: unpacks into the first, once, and keeps its state in the second.
start_cluster() {
    local root=$1 dir=$2 host
    host=$(uname -n | cut -d . -f 1)
    unpack_slurm "$root"
    if [[ -n $(listening_addresses) ]]; then
        echo "Port $SLURM_TEST_PORT or the next is in use; set SLURM_TEST_PORT." >&2
        return 1
    fi
    # Settings meant for a real cluster must not reach this one, nor our jobs that one.
    unset "${!SBATCH_@}" "${!SQUEUE_@}" SLURM_CLUSTERS SLURM_CONF_SERVER
    export PATH=$root/usr/bin:$root/usr/sbin:$PATH SLURM_CONF=$dir/slurm.conf
    write_configuration "$dir" >"$SLURM_CONF"
    chmod 711 "$dir" # munge wants its socket reachable, and its key not
    mkdir -m 700 "$dir/private" "$dir/private/state" "$dir/private/spool"

    mungekey --create --keyfile "$dir/private/key"
    munged --foreground --socket "$dir/munge.socket" --key-file "$dir/private/key" \
        --pid-file "$dir/private/munged.pid" --seed-file "$dir/private/seed" 2>"$dir/munged.log" &
    daemons=("$!")
    await test -S "$dir/munge.socket"
    slurmctld-wlm -D >"$dir/slurmctld.log" 2>&1 &
    daemons=("$!" "${daemons[@]}")
    slurmd-wlm -D -N "$host" -d "$root/usr/sbin/slurmstepd-wlm" >"$dir/slurmd.log" 2>&1 &
    daemons=("$!" "${daemons[@]}")
    await node_is_idle
}

stop_cluster() {
    local daemon
    if ((${#daemons[@]} == 3)) && ! queue_is_empty; then
        scancel --me && await queue_is_empty
    fi
    for daemon in "${daemons[@]}"; do
        kill "$daemon" 2>/dev/null && wait "$daemon"
    done
    daemons=()
}
