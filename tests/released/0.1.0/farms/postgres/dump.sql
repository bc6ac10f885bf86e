--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: clusters; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.clusters (
    cluster text NOT NULL,
    version integer DEFAULT 0 NOT NULL
);


--
-- Name: grains; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.grains (
    service text NOT NULL,
    type text NOT NULL,
    key0 bigint NOT NULL,
    key1 bigint NOT NULL,
    name text NOT NULL,
    state bytea NOT NULL,
    version integer NOT NULL
);


--
-- Name: migrations; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.migrations (
    version integer NOT NULL
);


--
-- Name: orleansquery; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.orleansquery (
    querykey text NOT NULL,
    querytext text NOT NULL
);


--
-- Name: silos; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.silos (
    cluster text NOT NULL,
    address text NOT NULL,
    port integer NOT NULL,
    generation integer NOT NULL,
    name text NOT NULL,
    host text NOT NULL,
    status integer NOT NULL,
    gateway_port integer,
    suspicions text,
    started_at timestamp with time zone NOT NULL,
    alive_at timestamp with time zone NOT NULL
);


--
-- Data for Name: clusters; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.clusters VALUES ('framefarm', 12);


--
-- Data for Name: grains; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.grains VALUES ('framefarm', 'job', 0, 6712801127636183060, '', '\x012020e8408139353062643136653935336234393762326163653235353637343033633837393530353439663339653736396538313836643938383732323531643535353864214025302e312e302b313662346236653162653630c101e8e009031d014101412100032100010151e8e0e021e001045307014a1f81000000000000f03f0305416f30302d34633930393465623339363434316364633339656135633265393537623465622d366236356666333861663338333436372d3032c101810ee043a40c1fdc6d21e8c00141117665727966617374014901ddc1010101e0c107010147190d6661696c656421000341d573746f72792e79616d6c3a31303a32303a207363656e65735b305d2e73746570735b315d2e73656c6563746f723a204e6f7468696e6720696e20746865207363656e65206f72206f6e20746865207374616765206d61746368657320746869732073656c6563746f722ee0e009030d41030021010301012000034113766d2d306237363363e0e001010101214056026672616d657320302d31393a2062756e646c653a353a31363a20706c7567696e735b305d2e69643a2054686520706c7567696e202272656c65617365642e6b697422206973206e6f7420616c6c6f77656420686572652e20476976652069747320617373656d626c792077697468202d2d706c7567696e2c206f722074616b65206974206f7574206f66207468652073746f72792e0103e8e021803b657fd10d67df08810000000000000000e02180a42bc8d30d67df08810000000000000000e00101c10101012180465e7ad30d67df08810000000000000000e02120e021e0e0e0', 3);
INSERT INTO public.grains VALUES ('framefarm', 'job', 0, 374993492695330487, '', '\x012020e8408165663763643465303861653035393232326564326539333139656165616131393762653538646535306366316661336564643132323035343464613664333864214025302e312e302b313662346236653162653630415d66666d70656720352e312e392d302b646562313275312c2078323634203136342072333039352062616565343030e8e00903010102040102022100052100010111e8e0200021010de8e0e021000501190021e001290105810000000000000040030d416f30302d62343037336131393133383534373861653330613138303033363238396166332d363935663432373239383938326264352d3032c10181f7c79e6f8666366d21e84009683236344113756c747261666173740179c10141096e6176790101e0c107010147191166696e697368656421e0e009030941030321e0011d0101c10121807ca216d40d67df08810000000000000000e02180dc757cd50d67df08810000000000000000e00101c10101012180f9241ad40d67df08810000000000000000e0212000034113766d2d306237363363e021000501090009e0e0e0', 5);
INSERT INTO public.grains VALUES ('framefarm', 'job', 0, -8410748974235334078, '', '\x012020e8408165613935306266303164383665636332326461316363353835366461656464653631646262623737653936376164663866323066626163343331323666613334214025302e312e302b313662346236653162653630c101e8e009031501020201812100032100010119e8e0e021e00129010581000000000000f03f0307416f30302d66616262623037623461653430346230323061656666313938376138343666352d363231333436643837373835356133632d3032c101818b73426c97e3db2621e8c00141117665727966617374014901320241097465616c010de0c107010147191363616e63656c6c656421e0e009031141030021e001010101c10121809757dad80d67df08810000000000000000e021809dde04d90d67df08810000000000000000e00101c1010101c1012120e021e0e0e0', 3);
INSERT INTO public.grains VALUES ('framefarm', 'job', 0, -3212220706879640058, '', '\x012020e8408165663763643465303861653035393232326564326539333139656165616131393762653538646535306366316661336564643132323035343464613664333864214025302e312e302b313662346236653162653630c101e8e00903050102040102022100072100050105e8e020000d010de8e02000250105e8e0e021000501190021e001290105810000000000000040031d416f30302d65373432646437616530623033613735336266326265633633626638333030332d386334666239373536343238313430312d3032c1018188520d87eb834b4a21e8c001411176657279666173740149c101c1010101e0c107010147190d71756575656421e0e009030141030021e001010101c101218014aa32d90d67df08810000000000000000e0c1010101c1010101c1012120e021e0e0e0', 1);
INSERT INTO public.grains VALUES ('framefarm', 'jobs', 0, 0, '', '\x0120200009214021356432386139306634343938613831340105010521803b657fd10d67df08810000000000000000e02180a42bc8d30d67df08810000000000000000e0e8e0204021303533343365393834353330326562370109010d21807ca216d40d67df08810000000000000000e02180dc757cd50d67df08810000000000000000e0e8e020402138623437303435656237623863613432010d010721809757dad80d67df08810000000000000000e021809dde04d90d67df08810000000000000000e0e8e0204021643336626536343934323438656530360111011d218014aa32d90d67df08810000000000000000e0c101e8e0e00111e0', 7);


--
-- Data for Name: migrations; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.migrations VALUES (1);


--
-- Data for Name: orleansquery; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.orleansquery VALUES ('InsertMembershipVersionKey', 'WITH added AS (INSERT INTO clusters (cluster) VALUES (@DeploymentId) ON CONFLICT DO NOTHING RETURNING 1)
SELECT EXISTS (SELECT FROM added)');
INSERT INTO public.orleansquery VALUES ('InsertMembershipKey', 'WITH bumped AS (
  UPDATE clusters SET version = version + 1
  WHERE cluster = @DeploymentId AND version = @Version AND NOT EXISTS (
    SELECT FROM silos WHERE (cluster, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation))
  RETURNING cluster
), added AS (
  INSERT INTO silos (cluster, address, port, generation, name, host, status, gateway_port, started_at, alive_at)
  SELECT cluster, @Address, @Port, @Generation, @SiloName, @HostName, @Status, @ProxyPort, @StartTime, @IAmAliveTime FROM bumped
  RETURNING 1
)
SELECT EXISTS (SELECT FROM added)');
INSERT INTO public.orleansquery VALUES ('UpdateMembershipKey', 'WITH bumped AS (
  UPDATE clusters SET version = version + 1
  WHERE cluster = @DeploymentId AND version = @Version AND EXISTS (
    SELECT FROM silos WHERE (cluster, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation))
  RETURNING cluster
), changed AS (
  UPDATE silos SET status = @Status, suspicions = @SuspectTimes, alive_at = greatest(alive_at, @IAmAliveTime)
  FROM bumped WHERE (silos.cluster, address, port, generation) = (bumped.cluster, @Address, @Port, @Generation)
  RETURNING 1
)
SELECT EXISTS (SELECT FROM changed)');
INSERT INTO public.orleansquery VALUES ('UpdateIAmAlivetimeKey', 'UPDATE silos SET alive_at = greatest(alive_at, @IAmAliveTime)
WHERE (cluster, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation)');
INSERT INTO public.orleansquery VALUES ('MembershipReadAllKey', 'SELECT address, port, generation, name AS SiloName, host AS HostName, status, gateway_port AS ProxyPort,
  suspicions AS SuspectTimes, started_at AS StartTime, alive_at AS IAmAliveTime, version
FROM clusters LEFT JOIN silos USING (cluster)
WHERE cluster = @DeploymentId');
INSERT INTO public.orleansquery VALUES ('MembershipReadRowKey', 'SELECT address, port, generation, name AS SiloName, host AS HostName, status, gateway_port AS ProxyPort,
  suspicions AS SuspectTimes, started_at AS StartTime, alive_at AS IAmAliveTime, version
FROM clusters LEFT JOIN silos ON (silos.cluster, address, port, generation) = (clusters.cluster, @Address, @Port, @Generation)
WHERE clusters.cluster = @DeploymentId');
INSERT INTO public.orleansquery VALUES ('GatewaysQueryKey', 'SELECT address, gateway_port AS ProxyPort, generation FROM silos WHERE cluster = @DeploymentId AND status = @Status AND gateway_port > 0');
INSERT INTO public.orleansquery VALUES ('DeleteMembershipTableEntriesKey', 'DELETE FROM clusters WHERE cluster = @DeploymentId');
INSERT INTO public.orleansquery VALUES ('CleanupDefunctSiloEntriesKey', '-- Status 3 is Active.
DELETE FROM silos WHERE cluster = @DeploymentId AND alive_at < @IAmAliveTime AND status <> 3');
INSERT INTO public.orleansquery VALUES ('WriteToStorageKey', '-- Orleans takes a null for a conflict. A grain that has no row has no version, or 0 if it has just been cleared.
WITH added AS (
  INSERT INTO grains (service, type, key0, key1, name, state, version)
  SELECT @ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, coalesce(@GrainIdExtensionString, ''''), @PayloadBinary, 1
  WHERE coalesce(@GrainStateVersion, 0) = 0
  ON CONFLICT DO NOTHING RETURNING version
), changed AS (
  UPDATE grains SET state = @PayloadBinary, version = version + 1
  WHERE (service, type, key0, key1, name, version)
    = (@ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, coalesce(@GrainIdExtensionString, ''''), @GrainStateVersion)
  RETURNING version
)
SELECT coalesce((SELECT version FROM added), (SELECT version FROM changed)) AS NewGrainStateVersion');
INSERT INTO public.orleansquery VALUES ('ReadFromStorageKey', 'SELECT state AS PayloadBinary, version FROM grains
WHERE (service, type, key0, key1, name) = (@ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, coalesce(@GrainIdExtensionString, ''''))');
INSERT INTO public.orleansquery VALUES ('ClearStorageKey', 'WITH removed AS (
  DELETE FROM grains
  WHERE (service, type, key0, key1, name, version)
    = (@ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, coalesce(@GrainIdExtensionString, ''''), @GrainStateVersion)
  RETURNING 1
)
SELECT (SELECT 0 FROM removed) AS NewGrainStateVersion');


--
-- Data for Name: silos; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.silos VALUES ('framefarm', '127.0.0.1', 43105, 157706112, 'vm-1dc4d1', 'vm', 6, 0, '127.0.0.1:43105@157706112,2026-12-31 07:15:16.044 GMT', '2026-12-31 07:15:12.823336+00', '2026-12-31 07:15:16.044763+00');
INSERT INTO public.silos VALUES ('framefarm', '127.0.0.1', 41905, 157706117, 'vm-0b763c', 'vm', 6, 0, '127.0.0.1:41905@157706117,2026-12-31 07:15:23.690 GMT', '2026-12-31 07:15:17.635133+00', '2026-12-31 07:15:23.690889+00');
INSERT INTO public.silos VALUES ('framefarm', '127.0.0.1', 37247, 157706125, 'vm-da2f0b', 'vm', 6, 0, '127.0.0.1:37247@157706125,2026-12-31 07:15:29.319 GMT', '2026-12-31 07:15:25.519213+00', '2026-12-31 07:15:29.319657+00');


--
-- Name: clusters clusters_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.clusters
    ADD CONSTRAINT clusters_pkey PRIMARY KEY (cluster);


--
-- Name: grains grains_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.grains
    ADD CONSTRAINT grains_pkey PRIMARY KEY (service, type, key0, key1, name);


--
-- Name: migrations migrations_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.migrations
    ADD CONSTRAINT migrations_pkey PRIMARY KEY (version);


--
-- Name: orleansquery orleansquery_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.orleansquery
    ADD CONSTRAINT orleansquery_pkey PRIMARY KEY (querykey);


--
-- Name: silos silos_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.silos
    ADD CONSTRAINT silos_pkey PRIMARY KEY (cluster, address, port, generation);


--
-- Name: silos silos_cluster_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.silos
    ADD CONSTRAINT silos_cluster_fkey FOREIGN KEY (cluster) REFERENCES public.clusters(cluster) ON DELETE CASCADE;


--
-- PostgreSQL database dump complete
--


